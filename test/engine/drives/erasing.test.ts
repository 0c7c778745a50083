import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_SPARE_CELLS } from "../../../engine/drives/spare-cells.ts";
import { Machine } from "../../../engine/machine/machine.ts";
import { PROFILES } from "../../../engine/machine/profiles.ts";
import { checkSavedMachine } from "../../../engine/machine/schemas/saved-machine.ts";
import { SimulatedDrive } from "../../../engine/machine/simulated-drive.ts";
import { openDevice } from "../../../engine/platform/storage/open.ts";
import { TcgClient } from "../../../engine/platform/storage/tcg-client.ts";
import { admin, Method, range, rangeKey, Uids } from "../../../engine/protocols/tcg/uids.ts";
import { hasTraceOfNotes } from "../../../engine/training/lesson/data.ts";
import { ataLocked, ataPassword, nvme, read, sanitize, sanitizeProgress, trim } from "../../support/drive-commands.ts";
import { ownedTper } from "../../support/tper.ts";

const WORDS = "quarterly figures";
const VOLUME = [2048, 512] as const;

/** One drive in a machine that is off, with the test as its host. */
function onBench(name, saved?) {
  const machine = new Machine(
    saved ? { saved: checkSavedMachine(JSON.parse(JSON.stringify(saved))) } : { drives: [name] },
  );
  const [link] = machine.links();
  const device = openDevice(link);
  const wait = (seconds) => machine.send({ type: "wait", seconds });
  return { machine, device, wait, profile: PROFILES[name], ata: link.execute, nvme: link.execute, scsi: link.execute };
}

/** Calls one method as an authority that still has the factory's password. */
function tcg(drive, authority, work, activate = true) {
  if (!drive.profile.tcg) return false;
  const client = TcgClient.connect(drive.device);
  const password = Buffer.from(drive.profile.msid);
  const sp = authority === admin(1) ? Uids.LockingSP : Uids.AdminSP;
  if (activate)
    client.session({ sp: Uids.AdminSP, as: Uids.SID, password }, (s) => s.call(Uids.LockingSP, Method.Activate).status);
  const proof = authority === Uids.PSID ? Buffer.from(drive.profile.psid ?? "") : password;
  return (
    client.session({ sp, as: authority, password: proof }, (session) => session.call(...work).status) === "SUCCESS"
  );
}

const format = (setting) => (drive) =>
  drive.profile.bus === "nvme" && nvme(drive, "admin", 0x80, { 1: 1, 10: setting << 9 }).status === 0;

/** Each returns whether the drive took it. */
const WAYS = {
  "writing zeros": ({ device }) => device.write(VOLUME[0], new Uint8Array(VOLUME[1] * 512)),
  "writing over it all": ({ device }) =>
    device.writeSame({ lba: 0, count: device.info().sectors }, Buffer.alloc(512, "01020304", "hex")),
  trim: (drive) => trim(drive, ...VOLUME),
  format: format(0),
  "format, erase": format(1),
  "format, new key": format(2),
  "ATA erase": (drive) =>
    drive.profile.bus === "sata" && [0xf1, 0xf3, 0xf4].every((opcode) => ataPassword(drive, opcode)),
  "sanitize, block": (drive) => sanitize(drive, "block"),
  "sanitize, crypto": (drive) => sanitize(drive, "crypto"),
  "sanitize, overwrite": (drive) => sanitize(drive, "overwrite"),
  GenKey: (drive) => tcg(drive, admin(1), [rangeKey(0), Method.GenKey]),
  RevertSP: (drive) => tcg(drive, admin(1), [Uids.ThisSP, Method.RevertSP]),
  "PSID revert": (drive) => tcg(drive, Uids.PSID, [Uids.AdminSP, Method.Revert]),
  "revert, inactive": (drive) => tcg(drive, Uids.SID, [Uids.AdminSP, Method.Revert], false),
};

function fate(name, way) {
  const drive = onBench(name);
  if (!WAYS[way](drive)) return "-";
  drive.wait(1e6);
  const seen = Buffer.from(onBench(name, drive.machine.save()).device.read(...VOLUME));
  const distinct = new Set(seen).size;
  if (seen.includes(WORDS)) return "files";
  const other = seen.equals(Buffer.alloc(seen.length, "01020304", "hex")) ? "patt" : "noise";
  const reads = distinct === 1 ? "zeros" : other;
  return reads + (hasTraceOfNotes(onBench(name, drive.machine.save()).machine, name) ? "+" : "");
}

// What the host reads where the files were: zeros, noise, the pattern, or still the files. A plus says that they are
// left inside, in spare cells or another namespace, and a dash that the drive refuses.
const TABLE = `
                      sata-plain sata-hdd sata-ssd sata-opal scsi-opal nvme-opal nvme-pyrite2 nvme-pyrite1 usb-stick usb-update nvme-split
writing zeros       | zeros      zeros    zeros+   zeros+    zeros+    zeros+    zeros+       zeros+       zeros+    zeros+     zeros+
writing over it all | patt       patt     patt+    patt+     patt+     patt+     patt+        patt+        patt+     patt+      patt+
trim                | -          -        zeros+   zeros+    zeros+    zeros+    zeros+       zeros+       -         -          zeros+
format              | -          -        -        -         -         zeros+    zeros+       zeros+       -         -          zeros+
format, erase       | -          -        -        -         -         zeros     zeros        zeros        -         -          zeros+
format, new key     | -          -        -        -         -         noise     -            -            -         -          -
ATA erase           | -          zeros    zeros    zeros     -         -         -            -            -         -          -
sanitize, block     | -          -        zeros    zeros     zeros     zeros     zeros        zeros        -         -          zeros
sanitize, crypto    | -          -        -        noise     noise     noise     -            -            -         -          -
sanitize, overwrite | -          -        patt     patt      patt      -         patt         -            -         -          -
GenKey              | -          -        -        noise     noise     noise     -            -            -         -          -
RevertSP            | -          -        -        noise     noise     noise     zeros        files        -         -          -
PSID revert         | -          -        -        noise     noise     noise     zeros        -            -         -          -
revert, inactive    | -          -        -        files     files     files     files        files        -         -          -`;

const [heading, ...lines] = TABLE.trim().split("\n");
const DRIVES = heading.split(/ +/);
const ROWS = lines.map((line) => line.split("|").map((part) => part.trim()));

test("the table has every profile and every way", () => {
  expect([DRIVES.toSorted(), ROWS.map(([way]) => way)]).toEqual([Object.keys(PROFILES).sort(), Object.keys(WAYS)]);
});

test.each(ROWS)("%s", (way, fates) => {
  expect(DRIVES.map((name) => fate(name, way))).toEqual(fates.split(/ +/));
});

test.each(["format, erase", "format, new key", "sanitize, block", "sanitize, crypto", "GenKey", "PSID revert"])(
  "%s also empties the spare cells that an earlier format left",
  (way) => {
    const drive = onBench("nvme-opal");
    expect([WAYS.format(drive), WAYS[way](drive)]).toEqual([true, true]);
    drive.wait(1e6);
    expect(drive.machine.spareCells("nvme-opal")).toEqual([]);
  },
);

test("the spare cells are bounded, and ordinary writing does not flush the files out of them", () => {
  const { device, machine } = onBench("sata-ssd");
  for (const pass of ["one", "two", "three"])
    device.write(0, Buffer.alloc(4096 * 512, `pass ${pass} `).fill(0, 0, 2048 * 512));
  expect([machine.spareCells("sata-ssd").length, hasTraceOfNotes(machine, "sata-ssd")]).toEqual([
    MAX_SPARE_CELLS,
    true,
  ]);
});

describe.each(["sata-opal", "nvme-opal", "scsi-opal"])("a sanitize of %s", (name) => {
  test("reports its progress, refuses reads, and goes on after a reset and a power cut", () => {
    const drive = new SimulatedDrive(name);
    expect([sanitizeProgress(drive), sanitize(drive, "block"), sanitizeProgress(drive)]).toEqual([undefined, true, 0]);
    drive.wait(30);
    drive.reset();
    drive.powerCycle();
    drive.wait(30);
    expect([sanitizeProgress(drive), read(drive, 1).status, sanitize(drive, "crypto")]).toEqual([0x8000, 2, false]);
    drive.wait(60);
    expect([sanitizeProgress(drive), read(drive, 1).data]).toEqual([undefined, Buffer.alloc(512)]);
  });

  test("waits while the machine is off, and is saved with it", () => {
    const drive = onBench(name);
    sanitize(drive, "block");
    const { machine, wait } = onBench(name, drive.machine.save());
    const left = () => machine.state().drives[0].sanitizing?.secondsLeft;
    wait(600);
    expect(left()).toBe(120);
    machine.send({ type: "power-on" });
    wait(100);
    expect([machine.phase, left()]).toEqual(["prompt", 20]);
  });

  test("is refused while a range is locked, like a trim", () => {
    const { drive, profile, as } = ownedTper(name);
    const host = { profile, ata: drive.link.execute, nvme: drive.link.execute, scsi: drive.link.execute };
    drive.cutPower();
    expect([sanitize(host, "block"), trim(host, 0, 1)]).toEqual([false, false]);
    as(admin(1), "pw", (session) => session.set(range(0), { 7: false, 8: false }));
    expect([trim(host, 0, 1), sanitize(host, "block")]).toEqual([true, true]);
  });
});

describe("ATA's sanitize", () => {
  const FREEZE = { opcode: 0xb4, features: 0x20, lba: 0x46724c6b };
  const ANTIFREEZE = { opcode: 0xb4, features: 0x40, lba: 0x416e7469 };

  test("has a freeze of its own, which only a loss of power thaws", () => {
    const drive = new SimulatedDrive("sata-ssd");
    expect(drive.ata(FREEZE).count).toBe(0x2000);
    drive.reset();
    expect(drive.ata({ opcode: 0xb4, features: 0x12, lba: 0x426b4572 })).toMatchObject({ error: 4, lba: 3 });
    drive.powerCycle();
    drive.ata({ opcode: 0xf5 });
    expect([drive.ata(ANTIFREEZE).error, drive.ata(FREEZE).lba, sanitize(drive, "block")]).toEqual([0, 4, true]);
  });

  test("needs its signature and an unlocked drive", () => {
    expect(new SimulatedDrive("sata-ssd").ata({ opcode: 0xb4, features: 0x12 }).error).toBe(4);
    expect(sanitize(ataLocked(), "block")).toBe(false);
  });
});

test.each(["sata-hdd", "nvme-opal"])("overwriting all of %s takes a few kilobytes", (name) => {
  const { device, machine } = onBench(name);
  const { sectors } = device.info();
  device.writeSame({ lba: 0, count: sectors }, Buffer.alloc(512, 0xff));
  for (let lba = 0; lba < 2 ** 16; lba += 2 ** 12) device.write(lba, new Uint8Array(2 ** 12 * 512).fill(0xaa));
  const [{ sectors: single, runs }] = machine.save().drives;
  expect([single, runs.length, device.read(sectors - 1, 1)[0], device.read(2 ** 16 - 1, 1)[0]]).toEqual([
    {},
    2,
    0xff,
    0xaa,
  ]);
});

test.each(["sata-ssd", "nvme-opal"])("%s reads what was last written, however it was written", (name) => {
  const [BASE, SIZE] = [1_000_000, 48];
  const step = fc.record({
    how: fc.constantFrom("write", "same", "trim", "reopen"),
    at: fc.nat(SIZE - 1),
    count: fc.integer({ min: 1, max: 20 }),
    fill: fc.constantFrom("\0", "a", "b", "seven b"),
  });
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    let drive = onBench(name);
    const model = Buffer.alloc((SIZE + 20) * 512);
    for (const { how, at, count, fill } of steps) {
      const sector = Buffer.alloc(512, how === "trim" ? 0 : fill);
      const span = { lba: BASE + at, count };
      if (how === "reopen") drive = onBench(name, drive.machine.save());
      else model.fill(sector, at * 512, (at + count) * 512);
      if (how === "write") drive.device.write(span.lba, Buffer.alloc(count * 512, sector));
      if (how === "same") drive.device.writeSame(span, sector);
      if (how === "trim") drive.device.trim(span);
    }
    return model.equals(drive.device.read(BASE, SIZE + 20));
  });
  fc.assert(property, { seed: 14, numRuns: 40 });
});
