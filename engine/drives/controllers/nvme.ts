/** An NVMe drive's command parser. It has one namespace. */
import { le, padded } from "../../efi/bytes.ts";
import {
  ALL_NAMESPACES,
  Cns,
  dword,
  NSID_DWORD,
  NvmeAdmin,
  type NvmeCommand,
  NvmeIo,
  type NvmeResult,
  NvmeStatus,
  nvmeResult,
  opcodeOf,
  SECURE_ERASE_SHIFT,
  SecureErase,
} from "../../protocols/nvme/commands.ts";
import { encodeController, encodeNamespace, IDENTIFY_SIZE } from "../../protocols/nvme/identify.ts";
import { fromNvme } from "../../protocols/security.ts";
import type { DriveCore, MediaError } from "../core.ts";
import { FIRMWARE_REVISION, modelOf } from "../profile.ts";
import type { InterfaceError } from "../tper/tper.ts";

const NAMESPACE = 1;

const ERRORS: Readonly<Record<MediaError | InterfaceError, number>> = {
  locked: NvmeStatus.ACCESS_DENIED,
  "out-of-range": NvmeStatus.LBA_OUT_OF_RANGE,
  "bad-length": NvmeStatus.INVALID_FIELD,
  "invalid-field": NvmeStatus.INVALID_FIELD,
  "out-of-sequence": NvmeStatus.COMMAND_SEQUENCE_ERROR,
};

function complete(outcome: Uint8Array | MediaError | InterfaceError | undefined): NvmeResult {
  return typeof outcome === "string" ? nvmeResult(ERRORS[outcome]) : nvmeResult(NvmeStatus.SUCCESS, outcome);
}

function identify({ profile, media, tper }: DriveCore, command: NvmeCommand): NvmeResult {
  const namespace = dword(command, NSID_DWORD);
  switch (dword(command, 10) & 0xff) {
    case Cns.controller: {
      const cryptoErase = Boolean(tper?.providers.host.traits.encrypts);
      return complete(
        encodeController({
          model: modelOf(profile),
          serial: profile.serial,
          firmware: FIRMWARE_REVISION,
          security: Boolean(tper),
          cryptoErase,
          namespaces: 1,
        }),
      );
    }
    case Cns.activeNamespaces:
      return complete(padded(le(4, namespace < NAMESPACE ? NAMESPACE : 0), IDENTIFY_SIZE));
    case Cns.namespace:
      return namespace === NAMESPACE
        ? complete(encodeNamespace(media.sectorCount))
        : nvmeResult(NvmeStatus.INVALID_NAMESPACE);
    case Cns.namespaceIds:
      return namespace === NAMESPACE
        ? complete(new Uint8Array(IDENTIFY_SIZE))
        : nvmeResult(NvmeStatus.INVALID_NAMESPACE);
    default:
      return complete("invalid-field");
  }
}

/** Refused while any range is locked against writing, or it would be a way round the password. */
function format(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const settings = dword(command, 10);
  const erase = (settings >> SECURE_ERASE_SHIFT) & 7;
  const providers = drive.tper?.providers;
  const byKey = erase === SecureErase.cryptographic;
  if (![NAMESPACE, ALL_NAMESPACES].includes(dword(command, NSID_DWORD)))
    return nvmeResult(NvmeStatus.INVALID_NAMESPACE);
  if ((settings & 0x0f) !== 0) return nvmeResult(NvmeStatus.INVALID_FORMAT);
  if (providers?.ranges.anyLocked(["write"])) {
    drive.emit({ type: "media-refused", reason: "locked" });
    return complete("locked");
  }
  if (erase > SecureErase.cryptographic || (byKey && !providers?.host.traits.encrypts))
    return complete("invalid-field");
  if (byKey) providers?.generateKeys(providers.ranges.numbers, "nvme-format");
  else drive.erase("nvme-format");
  return complete(undefined);
}

function executeIo(drive: DriveCore, command: NvmeCommand): NvmeResult {
  if (dword(command, NSID_DWORD) !== NAMESPACE) return nvmeResult(NvmeStatus.INVALID_NAMESPACE);
  const [lba, count] = [dword(command, 10) + dword(command, 11) * 2 ** 32, (dword(command, 12) & 0xffff) + 1];
  switch (opcodeOf(command)) {
    case NvmeIo.READ:
      return complete(drive.read(lba, count));
    case NvmeIo.WRITE:
      return complete(drive.write(lba, count, command.data));
    case NvmeIo.FLUSH:
      return complete(undefined);
    default:
      return nvmeResult(NvmeStatus.INVALID_OPCODE);
  }
}

export function executeNvme(drive: DriveCore, command: NvmeCommand): NvmeResult {
  if (command.queue === "io") return executeIo(drive, command);
  const security = fromNvme(command);
  if (security && drive.tper) return complete(drive.tper.execute(security));
  if (opcodeOf(command) === NvmeAdmin.FORMAT_NVM) return format(drive, command);
  return opcodeOf(command) === NvmeAdmin.IDENTIFY ? identify(drive, command) : nvmeResult(NvmeStatus.INVALID_OPCODE);
}
