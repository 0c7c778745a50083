import { execFileSync } from "node:child_process";
import { createDecipheriv } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PROFILES } from "../../../engine/machine/profiles.ts";
import { postlock, runScript, scratch, tool } from "../../support/cli.ts";
import { enableOpal, enter, opalRequest, play } from "../../support/script.ts";

const WORDS = "quarterly figures";

/** Each goes from the boot prompt to the OS. They throw where the drive or the form does not offer them. */
function methods(name) {
  const { model, psid = "none", bus } = PROFILES[name];
  const dev = bus === "nvme" ? "/dev/nvme0n1" : "/dev/sda";
  const shell = (...commands) =>
    `key Enter ; attach ${name} ; shell "${commands.map((each) => `${each} ${dev}`).join(" && ")}" ; expect ok`;
  const request = (label) => `${opalRequest(label, model)} ; key y`;
  const owned = enableOpal("pw", model);
  const confirm = `reset ; ${enter("pw", "pw")} ; key Enter`;
  const setUp = "sedutil-cli -n --initialSetup pw";
  return {
    "ATA erase": shell("hdparm --security-set-pass pw", "hdparm --security-erase pw"),
    "ATA enhanced erase": shell("hdparm --security-set-pass pw", "hdparm --security-erase-enhanced pw"),
    "format, ses=1": shell("nvme format --ses=1"),
    "format, ses=2": shell("nvme format --ses=2"),
    "Setup: secure erase": `${owned} ; ${request("Secure Erase")} ; ${confirm}`,
    "Setup: admin revert, keeping": `${owned} ; ${request("Admin Revert")} ; ${confirm}`,
    "Setup: admin revert": `${owned} ; ${request("Admin Revert")} ; select "Keep User Data" ; key Space ; ${confirm}`,
    "Setup: PSID revert": `${owned} ; ${request("PSID Revert")} ; reset ; ${enter("pw")} ; type "${psid}" ; key Enter`,
    "sedutil: revertNoErase": shell(setUp, "sedutil-cli -n --revertNoErase pw"),
    "sedutil: revertTPer": shell(setUp, "sedutil-cli -n --revertTPer pw"),
    "sedutil: PSID revert": shell(setUp, `sedutil-cli --PSIDrevert ${psid}`),
    "sedutil: PSID revert, never active": shell(`sedutil-cli --PSIDrevert ${psid}`),
  };
}

function fateOfNotes(name, script) {
  const { machine, andThen } = play(`drives ${name} ; power on`);
  try {
    andThen(script);
  } catch (error) {
    if (error.name !== "StepFailure") throw error;
    return "-";
  }
  const { output } = andThen(`shell "cat /mnt/${PROFILES[name].bus === "nvme" ? "nvme0n1" : "sda"}/notes.txt"`)
    .reports[0];
  const onMedia = Buffer.from(machine.unlockedSectors(name).read(2048, 512)).includes(WORDS);
  expect(output.includes(WORDS)).toBe(onMedia);
  return onMedia ? "kept" : "lost";
}

const DRIVES = [
  "sata-plain",
  "sata-hdd",
  "sata-ssd",
  "sata-opal",
  "scsi-opal",
  "nvme-opal",
  "nvme-pyrite2",
  "nvme-pyrite1",
  "usb-stick",
  "usb-update",
  "nvme-split",
];

test.each([
  // A SCSI drive rejects these, and hdparm, like the real one, exits with 0 all the same.
  ["ATA erase", "- lost lost lost kept - - - kept kept -"],
  ["ATA enhanced erase", "- lost lost lost kept - - - kept kept -"],
  ["format, ses=1", "- - - - - lost lost lost - - lost"],
  ["format, ses=2", "- - - - - lost - - - - -"],
  ["Setup: secure erase", "- - - lost lost lost - - - - -"],
  ["Setup: admin revert, keeping", "- - - kept kept kept kept kept - - -"],
  ["Setup: admin revert", "- - - lost lost lost lost - - - -"],
  ["Setup: PSID revert", "- - - lost lost lost lost - - - -"],
  ["sedutil: revertNoErase", "- - - kept kept kept kept kept - - -"],
  ["sedutil: revertTPer", "- - - lost lost lost lost kept - - -"],
  ["sedutil: PSID revert", "- - - lost lost lost lost - - - -"],
  ["sedutil: PSID revert, never active", "- - - kept kept kept kept - - - -"],
])("%s leaves notes.txt: %s", (method, fates) => {
  expect(DRIVES.map((name) => fateOfNotes(name, methods(name)[method])).join(" ")).toBe(fates);
});

test("the table has every profile", () => {
  expect(DRIVES.toSorted()).toEqual(Object.keys(PROFILES).sort());
});

test("Opal media is AES-XTS under the range's key, and Pyrite media is plain", () => {
  const [opal, pyrite] = play("drives nvme-opal nvme-pyrite2").machine.save().drives;
  const holdsWords = (sectors) => sectors.some((sector) => sector.includes(WORDS));
  const stored = ({ sectors }) => Object.values(sectors).map((hex) => Buffer.from(hex, "hex"));
  const decrypted = Object.entries(opal.sectors).map(([lba, hex]) => {
    const tweak = Buffer.alloc(16);
    tweak.writeBigUInt64LE(BigInt(lba));
    return createDecipheriv("aes-256-xts", Buffer.from(opal.tper.keys[0], "hex"), tweak).update(
      Buffer.from(hex, "hex"),
    );
  });
  expect([stored(opal), decrypted, stored(pyrite)].map(holdsWords)).toEqual([false, true, true]);
});

test("rm and mkfs.fat leave the words on the media", () => {
  const { machine } = play(
    'drives sata-hdd ; power on ; key Enter ; shell "rm /mnt/sda/notes.txt && mkfs.fat /dev/sda && ls /mnt/sda" ; expect ok ; expect no ".txt"',
  );
  expect(Buffer.from(machine.unlockedSectors("sata-hdd").read(2048, 512)).includes(WORDS)).toBe(true);
});

const [fsck, mtype] = [tool("fsck.fat"), tool("mtype")];

describe("a saved machine's media", () => {
  function saved() {
    const folder = scratch();
    const file = join(folder, "pc.json");
    runScript(
      `power on ; ${enableOpal("pw")} ; key Enter ; shell "echo mine > '/mnt/nvme0n1/A long name.txt'" ; detach sata-hdd`,
      "--machine",
      file,
    );
    return { file, image: join(folder, "out.img") };
  }

  test("comes back with its files and cables, in a small file", () => {
    const { file } = saved();
    expect(statSync(file).size).toBeLessThan(200_000);
    const script = `power on ; ${enter("pw")} ; key Enter ; expect no "sda" ; shell "cat '/mnt/nvme0n1/A long name.txt'" ; expect "mine"`;
    expect(runScript(script, "--machine", file)).toMatchObject({ status: 0, stderr: "" });
  });

  test.skipIf(!fsck || !mtype)("gives an image that fsck.fat and mtools accept, past the lock", () => {
    const { file, image } = saved();
    const before = readFileSync(file);
    expect(postlock(["image", file, "nvme-opal", image]).stdout).toContain("bypasses");
    expect(execFileSync(fsck, ["-n", image], { encoding: "utf8" })).toMatch(/\d+ files/);
    const type = (name) => execFileSync(mtype, ["-i", image, `::${name}`], { encoding: "utf8" });
    expect(type("notes.txt") + type("A long name.txt")).toMatch(/quarterly figures[\s\S]*mine/);
    expect(postlock(["image", file, "nvme-opl", image]).stderr).toContain('did you mean "nvme-opal"');
    expect([postlock(["image", file, "nvme-opal", file]).status, readFileSync(file)]).toEqual([2, before]);
  });
});
