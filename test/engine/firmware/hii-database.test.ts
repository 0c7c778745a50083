import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ascii, concat, le, readLe, ucs2 } from "../../../engine/efi/bytes.ts";
import hddForms from "../../../engine/firmware/hdd-password/forms.vfr";
import opalForms from "../../../engine/firmware/opal-password/forms.vfr";
import { readDump } from "../../../engine/hii/ifr/packages.ts";
import { StringTable } from "../../../engine/hii/strings.ts";
import { findVolume } from "../../../engine/platform/volumes.ts";
import { postlock, scratch } from "../../support/cli.ts";
import { form, formPackage } from "../../support/ifr.ts";
import { FIRMWARE_SHELL, play, shellLines } from "../../support/script.ts";
import { startTerminal } from "../../support/terminal.ts";

const START = `drives sata-hdd ; power on ; ${FIRMWARE_SHELL}`;
const exported = (more = "") => {
  const { machine } = play(`${START} ; shell "hiiexport fs0:all.hii${more}"`);
  return { machine, bytes: findVolume(machine.unlockedNamespaces("sata-hdd")[0]).files.read(["all.hii"]) };
};

describe("the HII database", () => {
  test("is listed with its languages and its layouts", () =>
    expect(play(`${START} ; shell "hii"`).reports.at(-1).output).toMatch(
      /Keyboard Layout +en-US;en fr-FR;fr {2}layouts us de fr/,
    ));

  test("loses a package list that is removed, and the Device Manager hears of it, until a reset", () => {
    const { reports, andThen } = play(`${START} ; shell "hii"`);
    const [, handle] = /(\d+) {2}User Manager/.exec(reports.at(-1).output);
    andThen(`${shellLines(`hii -r ${handle}`, `hii -r ${handle}`)} ; expect "hii: Not Found" ; shell "exit"`);
    expect(andThen('open "Device Manager"').screen).toMatch(/^(?!.*User Manager).*Keyboard Layout/s);
    expect(andThen('reset ; key F2 ; open "Device Manager"').screen).toContain("User Manager");
  });

  test("is exported to a file that postlock forms opens, with lists that were never on the screen", async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "pc.json"), JSON.stringify(exported().machine.save()));
    expect(postlock(["image", "pc.json", "sata-hdd", "all.hii", "--file", "\\ALL.HII"], { cwd }).status).toBe(0);
    expect(postlock(["image", "pc.json", "sata-hdd", "x", "--file", "gone"], { cwd }).stderr).toContain(
      'no file "gone"',
    );
    const lists = readDump(readFileSync(join(cwd, "all.hii")));
    expect(lists.flatMap(({ formSet }) => formSet.unsupported)).toEqual([]);
    expect(JSON.stringify(lists, (_, value) => (typeof value === "bigint" ? 0 : value))).toContain("Administrator");
    const forms = startTerminal(["forms", "all.hii"], { cwd, rows: 30 });
    await forms.see("11 form sets");
    await forms.press("\x1b[F", "Keyboard Layout");
    await forms.click("Keyboard Layout", "qwerty");
    await forms.see("<US>");
  });

  test("exports strings that were set for each language", () => {
    const french = readDump(exported().bytes).map(({ strings }) => Object.values(strings["fr-FR"] ?? {}));
    expect(french.filter((texts) => texts.includes("Disposition du clavier"))).toHaveLength(2);
  });

  test.each([hddForms, opalForms])("exports questions, stores and conditions as they were compiled", ({ formSet }) => {
    const read = readDump(exported().bytes).find((each) => each.formSet.guid === formSet.guid).formSet;
    const OPERATIONS = {
      not: (a) => !a,
      "<<": (a, b) => a << b,
      or: (a, b) => a || b,
      "==": (a, b) => a === b,
      ">>": (a, b) => a >> b,
      "&": (a, b) => a & b,
    };
    /** For a store that holds these bits. */
    const value = (bits, { op, args, slot, id, value: constant }) => {
      if (op === "slot") return BigInt.asUintN(slot.width, bits >> BigInt(slot.offset));
      return BigInt(constant ?? id ?? OPERATIONS[op](...args.map((arg) => value(bits, arg))));
    };
    const bare = (conditions) =>
      conditions.map(({ kind, test }) => [
        kind,
        Array.from({ length: 64 }, (_, bit) => value(1n << BigInt(bit), test)),
      ]);
    const shape = ({ forms, stores }) => [
      stores.map(({ id, guid, size, name }) => [id, guid, size, name]),
      forms
        .at(-1)
        .items.filter(({ kind }) => kind !== "label")
        .map(({ kind, id, slot, conditions = [] }) => [kind, id, slot, bare(conditions)]),
    ];
    expect(shape(read)).toEqual(shape(formSet));
  });

  test("exports one list alone, with its keyboard package", () => {
    const [, handle] = /(\d+) {2}Keyboard/.exec(play(`${START} ; shell "hii"`).reports.at(-1).output);
    const { bytes } = exported(` ${handle}`);
    let at = 20;
    while (bytes[at + 3] !== 0x09) at += readLe(bytes, at, 3);
    const german = bytes.subarray(at + 6 + readLe(bytes, at + 6, 2));
    const keys = Array.from({ length: german[22] }, (_, i) => german.subarray(23 + 16 * i));
    // EfiKeyD6.
    const sixth = keys.find((key) => readLe(key, 0, 4) === 54);
    expect([readDump(bytes).length, readLe(bytes, at + 4, 2), String.fromCharCode(sixth[4], sixth[6])]).toEqual([
      1,
      3,
      "zZ",
    ]);
  });

  test("serves a secondary language from the package that names it", () => {
    const strings = (tags, text) => {
      const size = le(4, 47 + tags.length);
      const body = concat(
        size,
        size,
        new Uint8Array(32),
        le(2, 1),
        ascii(`${tags}\0`),
        le(1, 0x14),
        ucs2(text),
        le(1, 0),
      );
      return concat(le(3, 4 + body.length), le(1, 4), body);
    };
    const [dump] = readDump(concat(strings("fr-FR", "un"), strings("x-UEFI;en-US", "one"), formPackage(form())));
    expect(new StringTable(dump.strings, () => "en-US").get("1")).toBe("one");
  });
});
