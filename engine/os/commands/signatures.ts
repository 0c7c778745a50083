/** The marks by which blkid, lsblk and wipefs know what is on a device. */

import { ascii, equalBytes, fromAscii, hex, readLe } from "../../efi/bytes.ts";
import { readGuid } from "../../efi/guid.ts";
import { BOOT, readLabel } from "../../platform/fs/fat-geometry.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { type BlockDevice, blocksIn } from "../disk.ts";
import { LUKS_MAGIC, LUKS_UUID } from "./cryptsetup/header.ts";

export interface Signature {
  readonly offset: number;
  readonly magic: Uint8Array;
  readonly type: "gpt" | "PMBR" | "vfat" | "crypto_LUKS";
  readonly uuid?: string;
  readonly label?: string;
}

const GPT = ascii("EFI PART");
const BOOTABLE = Uint8Array.of(0x55, 0xaa);
const [DISK_GUID, FIRST_PARTITION_TYPE, PROTECTIVE] = [56, 450, 0xee];

function holds(sector: Uint8Array | undefined, offset: number, magic: Uint8Array): sector is Uint8Array {
  return sector !== undefined && equalBytes(sector.subarray(offset, offset + magic.length), magic);
}

function inFirstSector(first: Uint8Array): Signature[] {
  if (holds(first, 0, LUKS_MAGIC))
    return [{ offset: 0, magic: LUKS_MAGIC, type: "crypto_LUKS", uuid: fromAscii(first.subarray(LUKS_UUID)) }];
  const serial = hex(readLe(first, BOOT.serial, 4), 8).replace(/.{4}/, "$&-");
  const marks = [
    { offset: BOOT.type, magic: ascii("FAT16   ") },
    { offset: BOOT.jump, magic: Uint8Array.of(0xeb) },
    { offset: BOOT.signature, magic: BOOTABLE },
  ];
  if (!marks.every(({ offset, magic }) => holds(first, offset, magic))) return [];
  return marks.map((mark) => ({ ...mark, type: "vfat", uuid: serial, label: readLabel(first) }));
}

/** Undefined if the drive refuses to be read. */
export function signaturesOn(device: BlockDevice): Signature[] | undefined {
  const blocks = blocksIn(device);
  const first = blocks.read(0, 1);
  if (!first) return undefined;
  const tables = [1, device.sectors - 1].flatMap((lba): Signature[] => {
    const header = blocks.read(lba, 1);
    return holds(header, 0, GPT)
      ? [{ offset: lba * SECTOR_SIZE, magic: GPT, type: "gpt", uuid: readGuid(header, DISK_GUID) }]
      : [];
  });
  const protective = first[FIRST_PARTITION_TYPE] === PROTECTIVE && holds(first, BOOT.signature, BOOTABLE);
  return [
    ...inFirstSector(first),
    ...(protective ? [...tables, { offset: BOOT.signature, magic: BOOTABLE, type: "PMBR" } as const] : []),
  ];
}

export function isTable({ type }: Signature): boolean {
  return type === "gpt" || type === "PMBR";
}

export function contentOn(device: BlockDevice): Signature | undefined {
  return signaturesOn(device)?.find((each) => !isTable(each));
}

export function tableOn(device: BlockDevice): Signature | undefined {
  return signaturesOn(device)?.find(({ type }) => type === "gpt");
}
