import { describe, expect, test } from "vitest";
import { checkSavedMachine } from "../../../engine/machine/schemas/saved-machine.ts";
import {
  enter,
  FIRMWARE_SHELL,
  POWER_CYCLE,
  play,
  playSaved,
  setHddPassword,
  shellLines,
} from "../../support/script.ts";

const NEW = "drives usb-update ; power on";
const TO_SHELL = `${FIRMWARE_SHELL} ; key Esc`;
const UNLOCKED = `${TO_SHELL} ; shell "fwupdate -u" ; shell "reset" ; key F10 ; ${TO_SHELL}`;
const UPDATE = shellLines("fwupdate fs0:FIRMWARE.FD");
const UPDATED = `${NEW} ; ${UNLOCKED} ; ${UPDATE} ; wait 120`;
const output = ({ reports }) => reports.at(-1).output;

describe("a firmware update", () => {
  test("is refused while the flash is locked, and the lock opens only for somebody at the keyboard", () => {
    const locked = play(`${NEW} ; ${TO_SHELL} ; ${UPDATE}`);
    expect(output(locked)).toBe("fwupdate: Write Protected\n");
    expect(output(locked.andThen(`shell "fwupdate -u" ; reset ; key Esc ; ${TO_SHELL} ; shell "ver"`))).toContain(
      "is locked",
    );
    expect(output(locked.andThen(`reset ; ${UNLOCKED} ; shell "ver"`))).toContain("is writable");
    expect(output(locked.andThen(`reset ; ${TO_SHELL} ; shell "ver"`))).toContain("is locked");
  });

  test("offers the script of the stick that was booted, before another drive's", () => {
    const pc = play(`drives sata-hdd usb-update ; power on ; ${TO_SHELL} ; shell "echo ver > fs0:startup.nsh" ; reset`);
    expect(pc.andThen(FIRMWARE_SHELL).screen).toContain("skip fs0:startup.nsh");
    expect(pc.andThen('reset ; key F2 ; open "Boot Manager" ; open "UEFI Rowan"').screen).toContain("skip fs1:");
  });

  test("runs from the stick by itself, changes PCR 0, and keeps the drive's password", () => {
    const before = play(`drives sata-hdd usb-update ; power on ; ${setHddPassword("maple")}`);
    const { sha256: old } = before.machine.pcrs();
    const unlock = enter("maple");
    const { machine, events } = before.andThen(
      `jumper on ; reset ; ${unlock} ; key F2 ; open "Boot Manager" ; open "UEFI Rowan" ; key Enter ; expect "Do not power off" ; wait 120 ; expect "now postlock 2" ; jumper off ; ${POWER_CYCLE} ; ${unlock}`,
    );
    expect(Object.keys(old).filter((pcr) => old[pcr] !== machine.pcrs().sha256[pcr])).toEqual(["0"]);
    expect(events).toContainEqual(expect.objectContaining({ type: "pcr-changed", pcr: 0, what: "Firmware version" }));
    expect(machine.state().drives[0]).toMatchObject({ locked: false, ata: { enabled: true } });
  });

  test("brings a second volume, which is searched, labelled and kept in a saved machine", () => {
    const saved = checkSavedMachine(JSON.parse(JSON.stringify(play(UPDATED).machine.save())));
    const { reports } = playSaved(
      saved,
      `power on ; ${TO_SHELL} ; ${shellLines("ver", "vol fv1:", 'type "fv1:Release notes"')}`,
    );
    expect(reports.slice(-3).map(({ output }) => output)).toEqual([
      expect.stringMatching(/postlock 2.*Rescue OS, version 2.*Release notes, version 2/s),
      expect.stringContaining("Volume postlock 2"),
      expect.stringContaining("changes PCR 0"),
    ]);
  });

  test.each(["load0:", "fs0:old.fd"])("is undone exactly by the factory's firmware from %s", (source) => {
    const fresh = play(NEW);
    const backUp = `${TO_SHELL} ; shell "cp a0xFFE00000:0x1000 fs0:old.fd" ; reset`;
    const { machine } = play(
      `${NEW} ; ${backUp} ; ${UNLOCKED} ; ${UPDATE} ; wait 120 ; reset ; ${UNLOCKED} ; shell "fwupdate ${source}" ; wait 120 ; reset`,
    );
    expect(machine.pcrs()).toEqual(fresh.machine.pcrs());
    expect(machine.save().code).toBeUndefined();
  });

  test("leaves the old or the new of each file after a power cut at any moment, and can be run again", () => {
    const seen = new Set();
    for (let seconds = 0; seconds <= 51; seconds += 3) {
      const cut = play(
        `${NEW} ; ${UNLOCKED} ; ${enter("fwupdate fs0:FIRMWARE.FD")} ; wait ${seconds} ; ${POWER_CYCLE} ; ${UNLOCKED} ; shell "ver"`,
      );
      seen.add([...output(cut).matchAll(/version (\d)/g)].map(([, version]) => version).join(""));
      const again = cut.andThen(`${UPDATE} ; wait 120 ; expect "now postlock 2" ; reset ; key Enter`);
      expect(again.machine.phase).toBe("os");
    }
    expect([...seen]).toEqual(["11", "21", "22", "222"]);
  });

  test.each([50, 90, 700, 2400])("is refused if byte %i of its file is wrong", (offset) => {
    const damage = shellLines(`printf X | dd of=/mnt/sda/FIRMWARE.FD bs=1 seek=${offset} conv=notrunc`);
    const refused = play(`${NEW} ; key Enter ; ${damage} ; reset ; ${UNLOCKED} ; ${UPDATE}`);
    expect([output(refused), refused.machine.save().code]).toEqual(["fwupdate: Volume Corrupted\n", undefined]);
  });

  test("must pass the first table of security handlers", () => {
    const forbid =
      'key F2 ; open "Device Manager" ; open "User Manager" ; open "Administrator" ; open "Load paths" ; open "USB" ; open "Forbidden" ; reset';
    expect(output(play(`${NEW} ; ${forbid} ; ${UNLOCKED} ; ${UPDATE}`))).toBe("fwupdate: Security Violation\n");
  });
});

test("a rescue OS with a wrong checksum is passed over, and the ROM's is loaded by LoadFile", () => {
  const saved = play(UPDATED).machine.save();
  const code = { ...saved.code, 0: `${saved.code[0].slice(0, 1200)}77${saved.code[0].slice(1202)}` };
  const steps = 'power on ; key F2 ; open "Boot Manager" ; key Up ; expect "VenHw" ; key Enter';
  expect(playSaved({ ...saved, code }, steps).machine.phase).toBe("os");
});
