/** An NVMe drive's command parser. */

import { hasBit, le, NO_BYTES, toHex } from "../../efi/bytes.ts";
import {
  ALL_NAMESPACES,
  DEALLOCATE_BIT,
  decodeDatasetRanges,
  dword,
  NSID_DWORD,
  NvmeAdmin,
  type NvmeCommand,
  NvmeIo,
  type NvmeResult,
  NvmeStatus,
  nvmeResult,
  opcodeOf,
  SANITIZE_ACTIONS,
  SANITIZE_EXIT_FAILURE,
  SECURE_ERASE_SHIFT,
  SecureErase,
} from "../../protocols/nvme/commands.ts";
import { SANITIZE_METHODS } from "../../protocols/sanitize.ts";
import type { SectorSpan } from "../../protocols/sectors.ts";
import { MAX_32_BIT_COUNT, SECTOR_SIZE } from "../../protocols/sectors.ts";
import { fromNvme } from "../../protocols/security.ts";
import type { DriveCore, MediaError } from "../core.ts";
import type { SanitizeRefusal } from "../events.ts";
import { canTrim, namespacesOf } from "../profile.ts";
import type { InterfaceError } from "../tper/tper.ts";
import { getFeature, getLogPage, identify, setFeature } from "./nvme-admin.ts";

type Failure = MediaError | InterfaceError | SanitizeRefusal;

const ERRORS: Readonly<Record<Failure, number>> = {
  locked: NvmeStatus.ACCESS_DENIED,
  "out-of-range": NvmeStatus.LBA_OUT_OF_RANGE,
  full: NvmeStatus.CAPACITY_EXCEEDED,
  "bad-length": NvmeStatus.INVALID_FIELD,
  "invalid-field": NvmeStatus.INVALID_FIELD,
  "not-offered": NvmeStatus.INVALID_FIELD,
  "out-of-sequence": NvmeStatus.COMMAND_SEQUENCE_ERROR,
  "sanitize-frozen": NvmeStatus.COMMAND_SEQUENCE_ERROR,
};

/** In Format's dword 10: the block format and the protection type. The namespace has only number 0 of each. */
const FORMAT_CHOICES = 0b1110_1111;

/** The admin commands that a drive still takes while it is being sanitized. */
const ENQUIRIES: Readonly<Record<number, (drive: DriveCore, command: NvmeCommand) => NvmeResult>> = {
  [NvmeAdmin.IDENTIFY]: identify,
  [NvmeAdmin.GET_LOG_PAGE]: getLogPage,
  [NvmeAdmin.GET_FEATURES]: getFeature,
  [NvmeAdmin.SET_FEATURES]: setFeature,
};

function complete(outcome?: Uint8Array | Failure): NvmeResult {
  return typeof outcome === "string" ? nvmeResult(ERRORS[outcome]) : nvmeResult(NvmeStatus.SUCCESS, outcome);
}

function format(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const settings = dword(command, 10);
  const erase = (settings >> SECURE_ERASE_SHIFT) & 7;
  if (drive.profile.formatNeedsSid && drive.tper?.providers.sidBlock) {
    drive.emit({ type: "erase-refused", reason: "sid-blocked" });
    return nvmeResult(NvmeStatus.INVALID_OPCODE);
  }
  const [id, all] = [dword(command, NSID_DWORD), namespacesOf(drive.profile)];
  const span = id === ALL_NAMESPACES ? { start: 0, sectors: drive.sectorCount } : all[id - 1];
  if (!span) return nvmeResult(NvmeStatus.INVALID_NAMESPACE);
  if (settings & FORMAT_CHOICES) return nvmeResult(NvmeStatus.INVALID_FORMAT);
  if (drive.checkErase()) return complete("locked");
  const part = span.sectors === drive.sectorCount ? undefined : span;
  if (erase === SecureErase.none) {
    drive.data.trim(span.start, span.sectors);
    drive.emit({ type: "media-erased", by: "nvme-format", how: "map", ...(part && { onlyPart: true }) });
  } else if (erase === SecureErase.userData) drive.erase("nvme-format", drive.encrypts ? undefined : part);
  else if (erase === SecureErase.cryptographic && drive.encrypts) drive.replaceKeys("nvme-format");
  else {
    if (erase === SecureErase.cryptographic) drive.emit({ type: "erase-refused", reason: "no-key" });
    return complete("invalid-field");
  }
  return complete();
}

function sanitize(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const dword10 = dword(command, 10);
  if (drive.sanitizer.methods.length === 0) return nvmeResult(NvmeStatus.INVALID_OPCODE);
  if ((dword10 & 7) === SANITIZE_EXIT_FAILURE) return complete();
  const method = SANITIZE_METHODS.find((each) => SANITIZE_ACTIONS[each] === (dword10 & 7));
  if (method !== "overwrite") return complete(method ? drive.sanitize({ method, dword10 }) : "invalid-field");
  // With inversion, the first pass is chosen so that the last one writes the pattern itself.
  const passes = (dword10 >> 4) & 15 || 16;
  return complete(drive.sanitize({ method, dword10, passes, pattern: toHex(le(4, dword(command, 11))) }));
}

function executeIo(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const [opcode, id] = [opcodeOf(command), dword(command, NSID_DWORD)];
  if (opcode === NvmeIo.FLUSH && id === ALL_NAMESPACES) return complete();
  const namespace = namespacesOf(drive.profile)[id - 1];
  if (!namespace) return nvmeResult(NvmeStatus.INVALID_NAMESPACE);
  // What reaches past the namespace is placed past the media, where it is out of range.
  const onMedia = ({ lba, count }: SectorSpan): SectorSpan => ({
    lba: lba + (lba + count > namespace.sectors ? drive.sectorCount : namespace.start),
    count,
  });
  const first = dword(command, 10) + dword(command, 11) * 2 ** 32;
  const { lba, count } = onMedia({ lba: first, count: (dword(command, 12) & 0xffff) + 1 });
  if (opcode === NvmeIo.READ) return complete(drive.read(lba, count));
  if (opcode === NvmeIo.WRITE) return complete(drive.write(lba, count, command.data));
  if (opcode === NvmeIo.WRITE_ZEROES) return complete(drive.writeSame({ lba, count }, new Uint8Array(SECTOR_SIZE)));
  if (opcode === NvmeIo.VENDOR_WRITE_SAME)
    return complete(drive.writeSame(onMedia({ lba: first, count: dword(command, 12) }), command.data));
  if (opcode === NvmeIo.VENDOR_COUNT_ALIKE)
    return {
      ...complete(),
      dword0: Math.min(drive.countAlike(lba), Math.max(1, namespace.sectors - first), MAX_32_BIT_COUNT),
    };
  if (opcode === NvmeIo.FLUSH) return complete();
  if (opcode !== NvmeIo.DATASET_MANAGEMENT || !canTrim(drive.profile)) return nvmeResult(NvmeStatus.INVALID_OPCODE);
  const spans = decodeDatasetRanges(command.data ?? NO_BYTES, (dword(command, 10) & 0xff) + 1);
  if (!spans) return complete("bad-length");
  return complete(hasBit(dword(command, 11), DEALLOCATE_BIT) ? drive.trim(spans.map(onMedia)) : undefined);
}

export function executeNvme(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const opcode = opcodeOf(command);
  const enquiry = command.queue === "admin" ? ENQUIRIES[opcode] : undefined;
  if (enquiry) return enquiry(drive, command);
  if (drive.refusesWhileSanitizing()) return nvmeResult(NvmeStatus.SANITIZE_IN_PROGRESS);
  if (command.queue === "io") return executeIo(drive, command);
  const security = fromNvme(command);
  if (security && drive.tper) return complete(drive.tper.execute(security));
  if (opcode === NvmeAdmin.FORMAT_NVM) return format(drive, command);
  return opcode === NvmeAdmin.SANITIZE ? sanitize(drive, command) : nvmeResult(NvmeStatus.INVALID_OPCODE);
}
