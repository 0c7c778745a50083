import { describe, expect, test } from "vitest";
import { ascii, fromAscii, toHex } from "../../../engine/efi/bytes.ts";
import { END_OF_FILE, FileHandle } from "../../../engine/platform/files/handle.ts";
import { SecurityHandlers } from "../../../engine/platform/security-handlers.ts";
import { findVolume } from "../../../engine/platform/volumes.ts";
import { explain } from "../../../engine/training/coach/coach.ts";
import { runScript } from "../../support/cli.ts";
import {
  addBootOption,
  FIRMWARE_SHELL,
  MAKE_LAST_FIRST,
  POWER_CYCLE,
  play,
  setHddPassword,
} from "../../support/script.ts";

const DISK_FIRST = `key F2 ; open "Boot Maintenance" ; ${addBootOption("Larch")} ; ${MAKE_LAST_FIRST} ; reset`;

describe("boot options", () => {
  test("a new PC boots the rescue OS, from variables in the real format", () => {
    const { reports, events } = play("drives sata-hdd ; power on ; key Enter");
    const name = Buffer.from("Rescue OS\0", "utf16le").toString("hex");
    expect(reports[2].variables).toMatchObject({
      BootOrder: "00000100",
      Boot0000: expect.stringMatching(`^010000002c00${name}04071400.{32}04061400.{32}7fff0400$`),
    });
    expect(events.find(({ type }) => type === "image-judged").opinions.map(({ handler }) => handler)).toEqual([
      "Image check",
      "User policy",
      "Measurement",
    ]);
  });

  test("one that is added by browsing and moved to the top is what Enter boots, until it is deleted", () => {
    const added = play(
      `drives sata-hdd ; power on ; ${DISK_FIRST} ; key Enter ; expect "Started \\"Larch HD2000 loader\\""`,
    );
    expect(added.reports.at(-1).variables.BootOrder).toBe("020000000100");
    const deleted = added.andThen(
      'reset ; key F2 ; open "Boot Maintenance" ; open "Delete" ; open "BOOTX64" ; key y ; reset ; key Enter ; expect no "Started"',
    );
    expect(deleted.reports.at(-1).variables).not.toHaveProperty("Boot0002");
  });

  test.each([
    ["moved", "attach sata-hdd port 1 ; reset", 2, "no-device"],
    ["locked", `${setHddPassword("x")} ; ${POWER_CYCLE} ; key Esc Enter`, 3, "locked"],
    [
      "erased",
      'key Enter ; attach sata-hdd ; shell "hdparm --security-set-pass x /dev/sda; hdparm --security-erase x /dev/sda; reboot"',
      3,
      "no-partition",
    ],
    ["replaced", "detach sata-hdd ; attach sata-ssd port 0 ; reset", 3, "other-partition"],
    ["formatted", 'key Enter ; shell "mkfs.fat /dev/sda1; reboot"', 4, "no-file"],
  ])("on a drive that is %s, it fails at its node and the next one boots", (_, steps, node, obstacle) => {
    const failed = play(`drives sata-hdd ; power on ; ${DISK_FIRST} ; ${steps}`).andThen(
      'key Enter ; expect "Failed to load Boot0002"',
    );
    expect(failed.events.find(({ type }) => type === "option-failed")).toMatchObject({ node, obstacle });
    expect(explain({ events: failed.events, state: failed.machine.state() })[0].text).toContain("stops at");
    expect(failed.andThen("key Enter").machine.phase).toBe("os");
  });

  test("the trace shows the node, and the handler that decided", () => {
    const spoilt =
      'key Enter ; shell "echo text > /mnt/sda/EFI/BOOT/BOOTX64.EFI; reboot" ; key Enter ; detach sata-hdd ; reset ; key Enter';
    const { stdout } = runScript(`drives sata-hdd ; power on ; ${DISK_FIRST} ; ${spoilt}`, "--trace");
    expect(stdout).toContain("Image check: ACCESS_DENIED, which decided");
    expect(stdout).toMatch(/2\. Pci\(0x17,0x0\): found\s+3\. Sata\(0x0,0xFFFF,0x0\): NOT_FOUND/);
  });

  test("a stick has an option while it is plugged in, which starts its default loader", () => {
    const { andThen } = play(
      'drives usb-stick ; power on ; key F2 ; open "Boot Manager" ; open "UEFI Rowan" ; expect "Rowan Stick 16 loader" ; shell "lsblk" ; expect "usb"',
    );
    expect(andThen("detach usb-stick ; reset").machine.state().bootOrder).toEqual(["Rescue OS", "Firmware Shell"]);
  });

  test("no handler can be registered after measurement", () => {
    const handlers = new SecurityHandlers().images;
    const register = (operation) => handlers.register({ name: operation, operation, judge: () => "SUCCESS" });
    expect(["verify", "measure", "defer"].map(register)).toEqual(["SUCCESS", "SUCCESS", "INVALID_PARAMETER"]);
  });
});

describe("the firmware shell", () => {
  const START = `drives sata-hdd usb-stick ; power on ; ${FIRMWARE_SHELL}`;

  test.each([
    [["map"], 0, /fs0: Larch.*fs1: Rowan.*blk0:.*blk1:.*fv0: Flash/s],
    [["ls fv0:"], 0, /1024 {2}Rescue OS/],
    [["FS0:", "cd efi\\boot", "cd ..", "ls"], 0, /Directory of: fs0:\\efi\\\n.*<DIR> {2}BOOT/s],
    [["type fs0:notes.txt"], 0, /quarterly figures/],
    [["type blk0:1"], 0, /EFI PART/],
    [["cp fs0:\\todo.txt fs1:\\notes.txt", "type fs1:\\notes.txt"], 0, /forget it\.\n$/],
    [["cp fs0:todo.txt fs1:EFI", "rm fs1:EFI\\todo.txt", "ls fs1:EFI\\todo.txt"], 1, /Not Found/],
    [["ls"], 1, /No Mapping/],
    [["cd fs0:\\.."], 1, /Not Found/],
    [["rm fs0:EFI"], 1, /Warn Delete Failure/],
    [["cp fs0:todo.txt fv0:a"], 1, /Write Protected/],
    [["dmpstore BootOrder"], 0, /Boot0000, Boot0001, Boot0002/],
    [["dmpstore -d Tcg2PhysicalPresenceFlags"], 1, /Write Protected/],
    [["pcr 16 text", "tpmlog"], 0, /^16 [\da-f]{40} EV_EFI_ACTION\nTrEE 1.0, banks sha1 and sha256/m],
    [["pcr"], 0, /^23 0{64}$/m],
    [["mpa"], 127, /did you mean "map"/],
  ])("%j", (commands, exit, output) => {
    const report = play(`${START} ; ${commands.map((line) => `shell ${JSON.stringify(line)}`).join(" ; ")}`).reports.at(
      -1,
    );
    expect(report).toMatchObject({ phase: "shell", exit, output: expect.stringMatching(output) });
  });

  test("does not list a drive that has been pulled", () => {
    expect(play(`${START} ; shell "ls fs1:" ; detach usb-stick ; shell "ls fs1:"`).reports.at(-1).output).toContain(
      "Device Error",
    );
  });

  test("sees no file system on a locked drive, and exit leads back to Setup", () => {
    const locked = `drives sata-hdd ; power on ; ${setHddPassword("x")} ; ${POWER_CYCLE} ; key Esc Enter ; ${FIRMWARE_SHELL}`;
    const { machine } = play(
      `${locked} ; expect no "fs0:" ; shell "type blk0:0" ; expect "Device Error" ; shell "exit" ; open "Continue"`,
    );
    expect(machine.phase).toBe("os");
  });
});

test("a file handle keeps the protocol's rules", () => {
  const { machine } = play("drives sata-plain");
  const written = new Map();
  const { sectors, read } = machine.unlockedSectors("sata-plain");
  const write = (lba, data) => {
    for (let i = 0; i * 512 < data.length; i++) written.set(lba + i, data.slice(i * 512, (i + 1) * 512));
    return true;
  };
  const overlaid = (lba, count) =>
    Uint8Array.from(Array.from({ length: count }, (_, i) => [...(written.get(lba + i) ?? read(lba + i, 1))]).flat());
  const root = new FileHandle(findVolume({ sectors, read: overlaid, write }).files);

  const file = root.open("EFI").open("..\\new.bin", "create");
  file.position = 2;
  expect(() => file.read()).toThrow("Device Error");
  file.write(ascii("ab"));
  file.position = 0;
  expect([toHex(file.read(99)), file.position, file.fullName]).toEqual(["00006162", 4, "\\new.bin"]);
  const readOnly = root.open("notes.txt");
  expect(fromAscii(readOnly.read(4))).toBe("Send");
  readOnly.position = END_OF_FILE;
  expect(readOnly.read()).toHaveLength(0);
  expect(() => readOnly.write(ascii("x"))).toThrow("Access Denied");
  expect(() => root.position).toThrow("Unsupported");
  expect([readOnly.delete(), file.delete()]).toEqual(["WARN_DELETE_FAILURE", "SUCCESS"]);
  expect(() => readOnly.info()).toThrow("Invalid Parameter");
});
