/** Commands as bytes, written out from the specifications and not by the engine's own encoders. */
import { SimulatedDrive } from "../../engine/machine/simulated-drive.ts";

export function nvme(drive, queue, opcode, dwords = {}, data?) {
  const entry = Buffer.alloc(64);
  entry[0] = opcode;
  for (const [index, value] of Object.entries(dwords)) entry.writeUInt32LE(value, Number(index) * 4);
  return drive.nvme({ queue, entry: new Uint8Array(entry), data });
}

const bytes = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex"));

export function scsi(drive, cdb: string, data?) {
  const result = drive.scsi({ cdb: bytes(cdb), data });
  const { sense } = result;
  const triple = sense[0] === 0x72 ? sense.subarray(1, 4) : [sense[2], sense[12], sense[13]];
  return { ...result, data: Buffer.from(result.data), error: result.status ? Buffer.from(triple).toString("hex") : "" };
}

const hexOf = (value: number, size: number) => value.toString(16).padStart(size * 2, "0");

/** Through the SCSI translation, which every drive has. */
export const read = (drive, lba, count = 1) => scsi(drive, `88 00 ${hexOf(lba, 8)} ${hexOf(count, 4)} 00 00`);
export const write = (drive, lba, data) =>
  scsi(drive, `8a 00 ${hexOf(lba, 8)} ${hexOf(data.length / 512, 4)} 00 00`, data);

const PATTERN = 0x0403_0201;

/** Starts one in the background. Returns whether the drive took it. */
export function sanitize(drive, method) {
  if (drive.profile.bus === "nvme") {
    const action = { block: 2, overwrite: 0x13, crypto: 4 }[method];
    return nvme(drive, "admin", 0x84, { 10: action, 11: PATTERN }).status === 0;
  }
  if (drive.profile.bus === "sata") {
    const registers = {
      block: [0x12, 0x426b4572],
      crypto: [0x11, 0x43727970],
      overwrite: [0x14, 0x4f57 * 2 ** 32 + PATTERN],
    };
    const [features, lba] = registers[method];
    return drive.ata({ opcode: 0xb4, features, lba, count: 1 }).error === 0;
  }
  if (method === "overwrite") return !scsi(drive, "48 81 0000000000 0008 00", bytes("01 00 0004 01020304")).error;
  return !scsi(drive, `48 ${method === "block" ? 82 : 83} 0000000000 0000 00`).error;
}

/** In 65,536ths, or undefined if none is running. */
export function sanitizeProgress(drive) {
  if (drive.profile.bus === "nvme") {
    const log = Buffer.from(nvme(drive, "admin", 0x02, { 10: 0x007f_0081 }).data);
    return (log[2] & 7) === 2 ? log.readUInt16LE(0) : undefined;
  }
  if (drive.profile.bus === "sata") {
    const { count, lba } = drive.ata({ opcode: 0xb4, features: 0 });
    return count & 0x4000 ? lba : undefined;
  }
  const { data } = scsi(drive, "03 000000 12 00");
  return data[13] === 0x1b ? data.readUInt16BE(16) : undefined;
}

export function trim(drive, lba, count) {
  const data = Buffer.alloc(512);
  if (drive.profile.bus === "nvme") {
    data.writeUInt32LE(count, 4);
    data.writeUInt32LE(lba, 8);
    return nvme(drive, "io", 0x09, { 1: 1, 11: 4 }, data).status === 0;
  }
  if (drive.profile.bus === "sata") {
    data.writeUInt32LE(lba, 0);
    data.writeUInt16LE(count, 6);
    return drive.ata({ opcode: 0x06, features: 1, count: 1, data }).error === 0;
  }
  return !scsi(
    drive,
    "42 00 00000000 00 0018 00",
    bytes(`0016 0010 00000000 ${hexOf(lba, 8)} ${hexOf(count, 4)} 00000000`),
  ).error;
}

export function ataPassword(drive, opcode, password = "pw") {
  const data = new Uint8Array(512);
  data.set(Buffer.from(password), 2);
  return drive.ata({ opcode, count: 1, data }).error === 0;
}

export function ataLocked(name = "sata-ssd") {
  const drive = new SimulatedDrive(name);
  ataPassword(drive, 0xf1);
  drive.powerCycle();
  return drive;
}
