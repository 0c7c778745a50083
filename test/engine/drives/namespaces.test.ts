import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runScript, scratch } from "../../support/cli.ts";
import { addBootOption, FIRMWARE_SHELL, play, shellLines } from "../../support/script.ts";

const IN_OS = "drives nvme-split ; power on ; key Enter";
const output = (...lines) => play(`${IN_OS} ; ${shellLines(...lines)}`).reports.at(-1).output;
const WITH_FILES = "ls /mnt/*/notes.txt 2>/dev/null";

describe("a drive with two namespaces", () => {
  test("has them enumerated by the OS", () => {
    expect(output("nvme list-ns /dev/nvme0")).toMatch(/0x1\n.*0x2\n$/);
    expect(output("nvme list")).toMatch(/nvme0n1 .* 1 +1000\.\d+ GB.*nvme0n2 .* 2 +1000\.\d+ GB/s);
    expect(output("nvme id-ns /dev/nvme0 -n 3")).toContain("Invalid Namespace");
  });

  test.each([
    ["nvme format /dev/nvme0n2 --force", "/mnt/nvme0n1/notes.txt\n"],
    ["nvme format /dev/nvme0n1 --ses=1 --force", "/mnt/nvme0n2/notes.txt\n"],
    ["blkdiscard -f /dev/nvme0n1", "/mnt/nvme0n2/notes.txt\n"],
    ["dd if=/dev/zero of=/dev/nvme0n1 bs=1M", "/mnt/nvme0n2/notes.txt\n"],
    ["nvme format /dev/nvme0 -n 0xffffffff --force", ""],
    ["nvme sanitize /dev/nvme0n1 -a 2", ""],
  ])("keeps the other's files or not: %s", (command, left) =>
    expect(
      play(`${IN_OS} ; ${shellLines(command)} ; wait 100000 ; ${shellLines(WITH_FILES)}`).reports.at(-1).output,
    ).toBe(left),
  );

  test("loses both to a secure erase where they share a key, and says so beforehand", () => {
    const profile = join(scratch(), "shared.json");
    writeFileSync(profile, JSON.stringify({ bus: "nvme", model: "M", serial: "S", tcg: "opal2", namespaces: 2 }));
    const lines = shellLines(
      "nvme id-ctrl -H /dev/nvme0 | grep 'Erase Applies'",
      "nvme format /dev/nvme0n1 -s 2 -f",
      `${WITH_FILES} | wc -l`,
    );
    expect(runScript(`drives ${JSON.stringify(profile)} ; power on ; key Enter ; ${lines}`).stdout).toMatch(
      /Applies to All.*\n0\n/s,
    );
  });

  test("has a device path for each, from which the firmware boots", () => {
    expect(play(`drives nvme-split ; power on ; ${FIRMWARE_SHELL}`).screen).toMatch(
      /fs0: .*NVMe\(0x1,.*fs1: .*NVMe\(0x2,/s,
    );
    const boot = 'key F2 ; open "Boot Manager" ; open "BOOTX64"';
    const added = play(
      `drives nvme-split ; power on ; key F2 ; open "Boot Maintenance" ; ${addBootOption("namespace 2")} ; reset ; ${boot}`,
    );
    const format = (id) => `shell "nvme format /dev/nvme0n${id} -f" ; reset ; ${boot}`;
    expect(added.andThen(format(1)).machine.phase).toBe("os");
    expect(added.andThen(format(2)).screen).toMatch(/Failed to load.*NVMe\(0x2,/s);
  });
});
