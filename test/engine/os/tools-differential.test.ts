/** Gives the rescue OS's tools and the real ones, under `exec`, the same lines for the same drive. */
import { describe, expect, test } from "vitest";
import { canExec, savedMachine } from "../../support/exec.ts";

const YES = "--yes-i-know-what-i-am-doing";
const LOCK = "hdparm --security-set-pass pw @ > /dev/null";

/** `@` is the drive. With `within`, ours is a shorter report, each line of which the real one must have. */
const CASES: [drive: string, line: string, compare?: "within", before?: string][] = [
  ["sata-hdd", "hdparm --Istdout @"],
  ["sata-hdd", "hdparm -N @; hdparm -C @"],
  ["sata-hdd", "hdparm --read-sector 1 @"],
  ["sata-hdd", "hdparm --read-sector 1 @", "within", LOCK],
  ["sata-ssd", "hdparm -I @ | grep -E 'SANITIZE f|_EXT c|TRIM'", "within"],
  ["sata-ssd", `hdparm --sanitize-status @; hdparm ${YES} --sanitize-block-erase @`],
  ["sata-ssd", `hdparm ${YES} --sanitize-overwrite hex:11223344 @`],
  ["sata-ssd", `hdparm ${YES} --sanitize-crypto-scramble @`, "within"],
  [
    "sata-ssd",
    `hdparm --sanitize-freeze-lock @; hdparm --sanitize-status @; hdparm ${YES} --sanitize-block-erase @`,
    "within",
  ],
  [
    "sata-ssd",
    "hdparm --sanitize-antifreeze-lock @; hdparm --sanitize-status @; hdparm --sanitize-freeze-lock @",
    "within",
  ],
  ["sata-ssd", "hdparm --sanitize-block-erase @ 2>&1 | grep -E 'DANGER|abort'"],
  ["sata-ssd", "hdparm --sanitize-block-erase @ > /dev/null 2>&1"],
  ["sata-plain", "hdparm --sanitize-status @", "within"],
  ["sata-hdd", "smartctl -d sat -a @", "within"],
  ["sata-ssd", "smartctl -d sat -i -g security @", "within", LOCK],
  ["sata-ssd", "smartctl -d sat -g security @", "within"],
  ["nvme-opal", "smartctl -d nvme -a @", "within"],
  ["nvme-opal", "nvme id-ctrl -H @", "within"],
  ["nvme-opal", "nvme id-ns @; nvme id-ns -H @; nvme list-ns @", "within"],
  ["nvme-opal", "nvme smart-log @ | grep -E 'spare|used|errors'; nvme sanitize-log @", "within"],
  ["nvme-opal", "nvme format @ -s 5 --force"],
  ["nvme-opal", "nvme format @ -n 0xffffffff -s 1 --force"],
  ["nvme-opal", "nvme sanitize @ -a 3"],
  ["nvme-opal", "nvme sanitize @ -a 2"],
  ["sata-ssd", "wipefs @"],
  ["sata-ssd", "wipefs -af @ | grep erased; wipefs @"],
  ["sata-ssd", "blkid -p @"],
  ["sata-ssd", "blkdiscard -fv -l 1M @; blkdiscard -o 100 @"],
  ["sata-hdd", "blkdiscard -f @"],
  ["sata-ssd", "blkdiscard -f --secure @"],
  [
    "sata-ssd",
    "dd if=@ bs=512 skip=1 count=2 status=noxfer 2>&1 > /dev/null; dd if=@ bs=1M count=2 status=none | hexdump -C",
  ],
  ["sata-ssd", "printf abc | dd of=@ bs=1 seek=511 status=noxfer; dd if=@ count=2 status=none | sha256sum"],
  ["sata-ssd", "dd if=/dev/zero of=@ bs=4M seek=119233 status=noxfer"],
  ["sata-ssd", "dd if=/dev/zero of=@ bs=1M count=3 2>&1 | cut -d, -f1,2"],
  ["sata-ssd", "dd if=@ of=/dev/null count=1 status=noxfer", undefined, LOCK],
  ["sata-ssd", "shred -v -n 1 -z -s 4096 @; cmp -n 4096 /dev/zero @"],
];

const linesOf = (output: string) =>
  output
    .replace(/(\/dev\/)?(sda|sim0|nvme0n1|nvmesim0n1)\b/g, "DRIVE")
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean);

describe.runIf(canExec("hdparm", "smartctl", "nvme", "wipefs", "blkid", "blkdiscard", "hexdump"))(
  "as the real tool",
  () => {
    test.each(CASES)("%s: %s", (drive, line, compare, before) => {
      const [ours, theirs] = drive.startsWith("nvme") ? ["/dev/nvme0n1", "/dev/nvmesim0n1"] : ["/dev/sda", "/dev/sim0"];
      const pc = savedMachine(drive);
      if (before) pc.sh(before.replace("@", theirs));
      const os = pc.play(`detach ${drive} ; power on ; key Enter ; attach ${drive}`);
      const [simulated] = os.andThen(`shell ${JSON.stringify(line.replaceAll("@", ours))}`).reports;
      const real = pc.exec(["sh", "-c", `exec 2>&1; ${line.replaceAll("@", theirs)}`], { LC_ALL: "C" });

      expect(simulated.exit).toBe(real.status);
      if (!compare) expect(linesOf(simulated.output)).toEqual(linesOf(real.stdout));
      else {
        expect(linesOf(simulated.output)).not.toEqual([]);
        // The real tools write their errors before what they have buffered.
        for (const part of linesOf(simulated.output).flatMap((each) => each.split(/ (?=FAILED)/)))
          expect(linesOf(real.stdout).join("\n")).toContain(part);
      }
    });
  },
);
