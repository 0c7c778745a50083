import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../engine/index.ts";
import { Ata, encodePasswordBlock, isBusy } from "../../engine/protocols/ata/commands.ts";
import { wrapAta } from "../../engine/protocols/scsi/ata-pass-through.ts";
import { ROOT, scratch } from "../support/cli.ts";

const { InputError, PROFILES, RefusedInput, SimulatedDrive } = library;
const PAGE = readFileSync(join(ROOT, "docs/library.md"), "utf8");
const EXAMPLES = Array.from(PAGE.matchAll(/^```js title="(.*)"\n([\s\S]*?)^```$/gm), ([, name, code]) => [name, code]);

test.each(EXAMPLES)("the example %s runs against the built package", (name, code) => {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/postlock"), "junction");
  writeFileSync(join(cwd, name), code);
  expect(spawnSync(process.execPath, [name], { cwd, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
});

const VALUES = "InputError Machine PCS PROFILES RefusedInput SimulatedDrive checkSavedMachine flatten".split(" ");
const TYPES = `AtaCommand AtaResult DriveOptions DriveProfile DriveState DriveStatus Input Key Layer Link MachineEvent
  MachineOptions MachineState NamedProfile NvmeCommand NvmeResult Pc PcProfile Phase SavedMachine Screen ScsiCommand ScsiResult
  View`.split(/\s+/);

const undocumented = (names) => names.filter((name) => !new RegExp(`\`${name}\\b`).test(PAGE));

test("the entry point exports these names and no others", () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
  const source = readFileSync(join(ROOT, "engine/index.ts"), "utf8").replace(/\/\*.*|from .*|export|type /g, "");
  expect(source.match(/[\w*]+/g).sort()).toEqual([...VALUES, ...TYPES].sort());
});

test("every export is documented, and every member of a machine, its state and a drive", () => {
  const membersOf = (object) => [...Object.keys(object), ...Object.getOwnPropertyNames(Object.getPrototypeOf(object))];
  // Undo, the clock and exec need these. They are left out of the published types.
  const internal = ["booting", "clone", "backgroundSeconds", "sanitizeSeconds", "unlockedNamespaces"];
  const machine = new library.Machine();
  const members = [machine, new SimulatedDrive("sata-ssd")]
    .flatMap(membersOf)
    .filter((name) => !["constructor", ...internal].includes(name));
  expect(undocumented([...VALUES, ...TYPES, ...members, ...Object.keys(machine.state())])).toEqual([]);
});

test("an erase runs in simulated time over ATA, and to its end over SCSI", () => {
  const data = encodePasswordBlock({ password: Uint8Array.of(1) });
  const erase = [Ata.SECURITY_SET_PASSWORD, Ata.SECURITY_ERASE_PREPARE, Ata.SECURITY_ERASE_UNIT];
  const drive = new SimulatedDrive("sata-ssd");
  expect(erase.map((opcode) => isBusy(drive.ata({ opcode, count: 1, data })))).toEqual([false, false, true]);
  drive.wait(119);
  drive.reset();
  drive.wait(1);
  expect(drive.status().ata.enabled).toBe(true);
  expect(erase.map((opcode) => drive.scsi(wrapAta({ opcode, count: 1, data })).sense[21])).toEqual([0x50, 0x50, 0x50]);
  expect(drive.status().ata.enabled).toBe(false);
});

test("misuse throws", () => {
  expect(() => new SimulatedDrive("sata-sdd")).toThrow(InputError);
  expect(() => new SimulatedDrive({ ...PROFILES["nvme-opal"], ata: true })).toThrow(/needs "bus": "sata"/);
  const drive = new SimulatedDrive("nvme-opal");
  expect(() => drive.ata({ opcode: Ata.IDENTIFY_DEVICE })).toThrow(RefusedInput);
  expect(() => drive.nvme({ queue: "admin", entry: Uint8Array.of(6) })).toThrow(RefusedInput);
  expect(() => drive.wait(Number.NaN)).toThrow(RefusedInput);
});
