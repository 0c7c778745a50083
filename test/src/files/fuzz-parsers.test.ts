import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ucs2 } from "../../../engine/efi/bytes.ts";
import { NAMED_KEYS } from "../../../engine/efi/keys.ts";
import { isOneCellEach } from "../../../engine/efi/text.ts";
import { flatten } from "../../../engine/efi/view.ts";
import { describeVariable } from "../../../engine/firmware/describe-variable.ts";
import { readBinaryForms, readWholeImage } from "../../../engine/hii/ifr/binary.ts";
import { Viewer } from "../../../engine/hii/viewer.ts";
import { loadFlash } from "../../../engine/machine/saved.ts";
import { readFlash } from "../../../engine/platform/flash/flash-store.ts";
import { unLzma } from "../../../engine/platform/fv/lzma.ts";
import { encodeFile, encodeSection } from "../../../engine/protocols/firmware-file.ts";
import { decodeDiscovery } from "../../../engine/protocols/tcg/level0.ts";
import { readCall, readReply } from "../../../engine/protocols/tcg/methods.ts";
import { decodeComPacket } from "../../../engine/protocols/tcg/packets.ts";
import { decodeTokens } from "../../../engine/protocols/tcg/tokens.ts";
import { compileLesson } from "../../../engine/training/lesson/compile.ts";
import { checkLesson } from "../../../engine/training/lesson/schema.ts";
import { parseScript } from "../../../engine/training/script/parse.ts";
import { parseJson } from "../../../src/files/json.ts";
import { decodeText } from "../../../src/files/text.ts";
import { parseYaml } from "../../../src/files/yaml.ts";
import { listLines, modelJson, treeLines } from "../../../src/forms/report.ts";
import { KeyDecoder } from "../../../src/terminal/key-decoder.ts";
import { ROOT } from "../../support/cli.ts";
import { damaged, edited, edits, garbled, survives, unlessRefused } from "../../support/fuzz.ts";
import { DRIVER_VOLUME, driver, FORMS, GUID, lzma, nested, packageList, STRINGS, volume } from "../../support/ifr.ts";
import { scriptOf, WALKTHROUGHS } from "../../support/recordings.ts";
import { enableOpal, play, setHddPassword } from "../../support/script.ts";
import { newTper } from "../../support/tper.ts";

const shipped = (path: string) => readFileSync(join(ROOT, path), "utf8");

test("TCG packets, as a host reads them", () => {
  const { events } = play(`drives nvme-opal ; power on ; ${enableOpal("maple42")}`);
  const packets = events
    .filter(({ type }) => type === "tcg-exchange")
    .flatMap(({ transfers: [send, receive] }) => [send.command.data, receive.result.data])
    .map((packet) => damaged(packet.subarray(0, 60 + decodeComPacket(packet).payload.length)));
  const read = (packet) => [readCall, readReply].map((each) => each(decodeTokens(decodeComPacket(packet).payload)));
  survives(fc.oneof(...packets), 1000, read, "MalformedTcg");
  survives(damaged(newTper().receive(1, 1, 200)), 500, decodeDiscovery, "MalformedTcg");
});

test.each([
  ["a package list", packageList(FORMS, STRINGS)],
  ["a driver", driver(FORMS, STRINGS)],
  ["nested volumes", nested(DRIVER_VOLUME)],
  ["a compressed volume", volume(encodeFile(GUID, "driver", [lzma(encodeSection("PE32", driver(FORMS, STRINGS)))]))],
])("%s", (_, sound) => {
  survives(damaged(sound), 200, (bytes) => {
    unlessRefused(() => treeLines(readWholeImage(bytes, { unLzma })));
    const findings = readBinaryForms(bytes, { unLzma });
    return [listLines(findings), JSON.stringify(modelJson(findings))];
  });
});

test("damaged IFR and strings can be browsed with any keys", () => {
  const key = fc.oneof(
    fc.constantFrom("Enter", "Down", "Down", " ", "+", "-", "9", "y", "r", "F9", "F10"),
    fc.constantFrom(...NAMED_KEYS),
  );
  const dump = fc.oneof(
    edits.map((changes) => packageList(edited(FORMS, changes.slice(0, 2)), STRINGS)),
    edits.map((changes) => packageList(FORMS, edited(STRINGS, changes))),
  );
  survives(fc.tuple(dump, fc.array(key, { minLength: 30, maxLength: 50 })), 80, ([bytes, keys]) => {
    const viewer = Viewer.start(readBinaryForms(bytes, {}), new Date(0));
    const [owner] = viewer.owners;
    const [form] = viewer.findings.packages[0].formSet.forms;
    for (const each of form ? keys : []) {
      if (!viewer.location) viewer.open({ owner, form });
      viewer.press(each);
      expect(flatten(viewer.view()).text.filter((row) => row.length > 80 || !isOneCellEach(row))).toEqual([]);
    }
  });
});

test("variable stores", () => {
  const { machine } = play(`power on ; ${setHddPassword("maple42")} ; key Enter`);
  const flash = loadFlash(machine.save().flash);
  const used = flash.subarray(0, readFlash(flash).free);
  survives(damaged(used), 300, (bytes) => {
    const image = flash.slice();
    image.set(bytes);
    return readFlash(bytes.length < used.length ? bytes : image).variables.map(describeVariable);
  });
});

test("scripts", () => {
  const strangers = ['"', "“", "\\", '"\\u"', "-1", "1e9", "\x1b[2J", "💥", "port", "a.json", "#"];
  const scripts = WALKTHROUGHS.map((name) => garbled(scriptOf(name).slice(0, 600), strangers));
  survives(fc.oneof(...scripts), 500, (text) => parseScript(text, "fuzz.steps"));
});

test("lessons", () => {
  const strangers = ["[", "{", "]", ":", "- ", "&a", "*a", "!!binary", "? ", "|", "---", '"', "not", "x=", "\t", "<<:"];
  survives(garbled(shipped("lessons/26-cleared-cmos.yaml"), strangers), 100, (text) => {
    const { value, locate } = parseYaml(text, "fuzz.yaml", "no lesson");
    compileLesson({ id: "fuzz", file: "fuzz.yaml", data: checkLesson(value, locate), locate });
  });
});

test("JSON, in any encoding", () => {
  const profile = shipped("disks/sata-hdd.json");
  survives(fc.oneof(damaged(Buffer.from(profile)), damaged(ucs2(profile).subarray(0, -2))), 500, (bytes) =>
    parseJson(decodeText(bytes, "fuzz.json"), "fuzz.json", "no profile"),
  );
});

test("terminal input gives the same keys however it is cut into reads", () => {
  const piece = fc.oneof(
    fc.constantFrom("\x1b", "\x1b[", "\x1bO", "[", "1", "200", ";", "~", "A", "\r", "\n", "9".repeat(31)),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const decode = (reads: string[]) => {
    const decoder = new KeyDecoder();
    const keys = [...reads.flatMap((read) => decoder.push(read)), ...decoder.flush()];
    return { keys, waiting: decoder.waiting };
  };
  survives(fc.array(piece), 1000, (reads) => {
    expect(decode(reads)).toEqual({ keys: decode([reads.join("")]).keys, waiting: false });
  });
});
