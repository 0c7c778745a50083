/** cryptsetup with an Opal range in the place of software encryption. */

import { type Flow, type MaybeFlow, settle } from "../../../efi/flow.ts";
import { inTurn } from "../../../platform/storage/tcg-client.ts";
import { SECTOR_SIZE } from "../../../protocols/sectors.ts";
import type { MethodStatus } from "../../../protocols/tcg/methods.ts";
import { Ace, Uids, user } from "../../../protocols/tcg/uids.ts";
import { at, notSimulated } from "../../command-error.ts";
import { Data } from "../../data.ts";
import { type BlockDevice, blocksIn } from "../../disk.ts";
import { DeviceFile } from "../../files/device-file.ts";
import { type Parsed, parseOptions } from "../../options.ts";
import type { Command, Process } from "../../process.ts";
import { ADMIN1, type Credential, SedOpal } from "../../sed-opal.ts";
import { Dialog, Exit, Refusal } from "./dialog.ts";
import { decodeHeader, encodeHeader, HEADER_SECTORS, type Header, KEY_SIZE } from "./header.ts";

/** A partition's number is its range's, and a drive here has one partition. A whole drive gets range 1 too. */
const RANGE = 1;
const PASSPHRASE_TRIES = 3;

interface Job extends Pick<Parsed, "options" | "operands"> {
  readonly process: Process;
  readonly dialog: Dialog;
}

function deviceOf({ process: { kernel, files }, operands: [path] }: Job): BlockDevice {
  if (path === undefined) throw new Refusal("Command requires device as argument.");
  const device = kernel.blockDevice(files.absolute(path));
  if (!device) throw new Refusal(`Device ${path} does not exist or access denied.`, Exit.wrongDevice);
  return device;
}

function opalOf({ disk, path }: BlockDevice): SedOpal {
  const opal = SedOpal.of(disk);
  if (!opal?.client.discover().locking?.mediaEncryption)
    throw new Refusal(`Device ${path} does not support OPAL encryption.`);
  return opal;
}

function headerOf(device: BlockDevice): Header {
  const header = decodeHeader(blocksIn(device).read(0, 1));
  if (!header) throw new Refusal(`Device ${device.path} is not a valid LUKS device.`);
  return header;
}

function requireIdle({ process }: Job, device: BlockDevice): void {
  if (process.files.mounts.isBusy(device))
    throw new Refusal(`Cannot use device ${device.path} which is in use (already mapped or mounted).`, Exit.busy);
}

function check(outcome: MethodStatus, failure: string, wrongKey?: string): void {
  if (wrongKey && outcome === "NOT_AUTHORIZED") throw new Refusal(wrongKey, Exit.noPermission);
  if (outcome !== "SUCCESS") throw new Refusal(failure);
}

function writeHeader(device: BlockDevice, header: Data): void {
  const area = Data.join([header, Data.zeros()]).slice(0, HEADER_SECTORS * SECTOR_SIZE);
  at(device.path, () => new DeviceFile(device).write(0, area));
}

/** The range's own user has the number after the range's. */
function ownerOf(range: number, key: Uint8Array): Credential {
  return { who: user(range + 1), key };
}

function* format(job: Job): Flow {
  const { process, dialog, options } = job;
  if (!options.has("--hw-opal-only")) throw notSimulated("software encryption");
  const device = deviceOf(job);
  requireIdle(job, device);
  yield* dialog.confirm(`This will overwrite data on ${device.path} irrevocably.`);
  const passphrase = yield* dialog.passphrase(`Enter passphrase for ${device.path}: `, "twice");
  const admin = { who: ADMIN1, key: yield* dialog.secret("Enter OPAL Admin password: ", "twice") };
  const opal = opalOf(device);
  const extent = { start: device.start + HEADER_SECTORS, sectors: device.sectors - HEADER_SECTORS };
  if (extent.sectors <= 0) throw new Refusal(`Device ${device.path} is too small.`);

  const failure = "Cannot setup OPAL segment.";
  if (opal.client.discover().locking?.enabled) check(opal.rekey(admin, RANGE), failure, "Incorrect OPAL Admin key.");
  else
    check(
      inTurn(
        () => opal.takeOwnership(admin.key),
        () => opal.activate(admin.key),
      ),
      failure,
    );
  const owner = ownerOf(RANGE, process.random.bytes(KEY_SIZE));
  const outcome = inTurn(
    () => opal.enableUser(admin, owner.who),
    () => opal.admit(admin, [Ace.setReadLocked(RANGE), Ace.setWriteLocked(RANGE)], owner.who),
    () => opal.admit(admin, [Ace.getRange(RANGE)], ADMIN1, owner.who),
    () => opal.setPassword(admin, owner.who, owner.key),
    () => opal.setUpRange(admin, RANGE, { extent, readLock: true, writeLock: true }),
    () => opal.lock(owner, RANGE, "LK"),
  );
  check(outcome, failure);
  writeHeader(device, Data.of(encodeHeader(process, RANGE, owner.key, passphrase)));
}

function* keyOf({ process, dialog, options }: Job, header: Header, path: string): Flow<Uint8Array> {
  const wrong = "No key available with this passphrase.";
  for (let left = process.interactive && !options.has("-d") ? PASSPHRASE_TRIES : 1; ; process.printError(wrong)) {
    const key = header.keyFor(process.pbkdf2, yield* dialog.passphrase(`Enter passphrase for ${path}: `));
    if (key) return key;
    if (--left === 0) throw new Refusal(wrong, Exit.noPermission);
  }
}

function mapperPath(name: string | undefined): string {
  if (name === undefined) throw new Refusal("Command requires device and mapped name as arguments.");
  const plain = name.replace(/^\/dev\/mapper\//, "");
  if (!/^\w[\w.-]{0,63}$/.test(plain)) throw new Refusal("Command requires a name of letters and digits as argument.");
  return `/dev/mapper/${plain}`;
}

function* open(job: Job): Flow {
  const { kernel } = job.process;
  const [parent, path] = [deviceOf(job), mapperPath(job.operands[1])];
  const header = headerOf(parent);
  if (kernel.mappings.has(path)) throw new Refusal(`Device ${job.operands[1]} already exists.`, Exit.busy);
  requireIdle(job, parent);
  const { range } = header;
  const owner = ownerOf(range, yield* keyOf(job, header, parent.path));
  check(opalOf(parent).lock(owner, range, "RW"), "Failed to unlock OPAL device.");
  const { disk, start, sectors } = parent;
  kernel.savedUnlocks.of(disk).set(range, owner);
  kernel.mappings.set(path, {
    path,
    type: "crypt",
    disk,
    parent,
    range,
    start: start + HEADER_SECTORS,
    sectors: sectors - HEADER_SECTORS,
  });
}

function close({ process: { kernel, files }, operands: [name] }: Job): void {
  const mapping = kernel.mappings.get(mapperPath(name));
  if (!mapping) throw new Refusal(`Device ${name} is not active.`, Exit.wrongDevice);
  if (files.mounts.isBusy(mapping)) throw new Refusal(`Device ${name} is still in use.`, Exit.busy);
  const saved = kernel.savedUnlocks.of(mapping.disk);
  const owner = saved.get(mapping.range);
  kernel.mappings.delete(mapping.path);
  saved.delete(mapping.range);
  if (owner) check(opalOf(mapping).lock(owner, mapping.range, "LK"), "Failed to lock OPAL device.");
}

function* erase(job: Job): Flow {
  const { dialog, options } = job;
  const [device, failure] = [deviceOf(job), "Cannot erase OPAL device."];
  if (options.has("--hw-opal-factory-reset")) {
    const key = yield* dialog.passphrase("Enter OPAL PSID: ");
    yield* dialog.confirm("WARNING: WHOLE disk will be factory reset and all data will be lost! Continue?");
    check(SedOpal.of(device.disk)?.revert({ who: Uids.PSID, key }) ?? "FAIL", failure, "Incorrect OPAL PSID.");
    return;
  }
  const { range } = headerOf(device);
  const admin = { who: ADMIN1, key: yield* dialog.passphrase("Enter OPAL Admin password: ") };
  const opal = opalOf(device);
  const unused = { extent: { start: 0, sectors: 0 }, readLock: false, writeLock: false };
  check(
    inTurn(
      () => opal.rekey(admin, range),
      () => opal.setUpRange(admin, range, unused),
    ),
    failure,
    "Incorrect OPAL Admin key.",
  );
  writeHeader(device, Data.NONE);
}

function dump(job: Job): void {
  const device = deviceOf(job);
  const { range, uuid } = headerOf(device);
  job.process.print(
    "LUKS header information",
    "Version:       \t2",
    `UUID:          \t${uuid}`,
    "Subsystem:     \tHW-OPAL",
    "",
    "Data segments:",
    "  0: hw-opal",
    `\toffset: ${HEADER_SECTORS * SECTOR_SIZE} [bytes]`,
    "\tcipher: (no SW encryption)",
    "\tHW OPAL encryption:",
    `\t\tOPAL segment number: ${range}`,
    `\t\tOPAL key: ${KEY_SIZE * 8} bits`,
  );
}

function status({ process, operands: [name] }: Job): void {
  const path = mapperPath(name);
  const mapping = process.kernel.mappings.get(path);
  if (!mapping) throw new Refusal(`${path} is inactive.`, Exit.wrongDevice);
  process.print(
    `${path} is active${process.files.mounts.isBusy(mapping) ? " and is in use" : ""}.`,
    "  type:    LUKS2",
    "  encryption: HW OPAL only",
    `  device:  ${mapping.parent.path}`,
  );
}

const ACTIONS: ReadonlyMap<string, (job: Job) => MaybeFlow<void>> = new Map(
  Object.entries({
    luksFormat: format,
    open,
    luksOpen: open,
    close,
    luksClose: close,
    erase,
    luksErase: erase,
    luksDump: dump,
    status,
  }),
);

const OPTIONS = {
  "--hw-opal-only": false,
  "--hw-opal": false,
  "--hw-opal-factory-reset": false,
  "-q|--batch-mode": false,
  "-v|--verbose": false,
  "-y|--verify-passphrase": false,
  "-d|--key-file": true,
  "-M|--type": true,
};

export const cryptsetup: Command = {
  usage: "cryptsetup ACTION DEVICE",
  summary: "lock a partition or a drive by an Opal range",
  details: [
    "  luksFormat --hw-opal-only DEVICE      set it up; its data is lost",
    "  open DEVICE NAME                      unlock it as /dev/mapper/NAME",
    "  luksDump DEVICE, status NAME          describe it",
    "  close NAME                            lock it",
    "  erase DEVICE                          erase it with the Admin password",
    "  erase --hw-opal-factory-reset DRIVE   erase the whole drive with its PSID",
    "Software encryption is not simulated.",
  ],
  words: [...ACTIONS.keys(), "--hw-opal-only", "--hw-opal-factory-reset"],
  destroys: (args) => /^(luksFormat|erase|luksErase)$/.test(parseOptions(args, OPTIONS).operands[0] ?? ""),
  *run(process: Process): Flow<number> {
    const { options, operands } = parseOptions(process.args, OPTIONS);
    const [name = "", ...rest] = operands;
    const action = ACTIONS.get(name);
    if (!action) throw notSimulated(`"cryptsetup ${name}"`);
    if (!/^luks2?$/.test(options.get("-M") ?? "luks")) throw notSimulated("software encryption");
    try {
      yield* settle(action({ process, options, operands: rest, dialog: new Dialog(process, options) }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      process.printError(error.message);
      return error.status;
    }
    if (options.has("-v")) process.print("Command successful.");
    return 0;
  },
};
