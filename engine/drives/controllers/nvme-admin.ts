/** What an NVMe drive tells of itself: Identify, its logs and its features. */
import { concat, le, padded } from "../../efi/bytes.ts";
import {
  ALL_NAMESPACES,
  Cns,
  dword,
  NSID_DWORD,
  type NvmeCommand,
  type NvmeResult,
  NvmeStatus,
  nvmeResult,
} from "../../protocols/nvme/commands.ts";
import { encodeController, encodeNamespace, encodeNamespaceIds, IDENTIFY_SIZE } from "../../protocols/nvme/identify.ts";
import {
  ERROR_ENTRY_SIZE,
  encodeFirmwareSlots,
  encodeHealth,
  encodeSanitizeLog,
  KELVIN,
  NvmeLog,
} from "../../protocols/nvme/logs.ts";
import type { DriveCore } from "../core.ts";
import { HEALTH } from "../health.ts";
import { canTrim, FIRMWARE_REVISION, modelOf, namespacesOf, worldWideName } from "../profile.ts";
import { progressWord, sanitizeSeconds } from "../sanitizer.ts";

const MAX_LOG_TRANSFER = 1 << 20;
const SAVE_BIT = 2 ** 31;

const Feature = { powerState: 0x02, queues: 0x07 } as const;

/** The features that NVMe 1.4 makes mandatory, and the write cache, each with its value after a reset. */
const FEATURES: Readonly<Record<number, number>> = {
  1: 0, // arbitration
  [Feature.powerState]: 0,
  4: HEALTH.hottestCelsius + KELVIN,
  5: 0, // error recovery
  6: 1, // the write cache is on
  [Feature.queues]: 0x0007_0007,
  8: 0, // interrupt coalescing
  9: 0, // interrupt vectors
  10: 0, // write atomicity
  11: 0, // asynchronous events
};

const answer = (data: Uint8Array): NvmeResult => nvmeResult(NvmeStatus.SUCCESS, data);

function controller({ profile, tper, encrypts, sanitizer }: DriveCore): Uint8Array {
  return encodeController({
    model: modelOf(profile),
    serial: profile.serial,
    firmware: FIRMWARE_REVISION,
    security: Boolean(tper),
    cryptoErase: encrypts,
    namespaces: profile.namespaces ?? 1,
    erasesAll: encrypts && namespacesOf(profile).length > 1,
    sanitize: sanitizer.methods,
    trim: canTrim(profile),
    hottestKelvin: HEALTH.hottestCelsius + KELVIN,
  });
}

export function identify(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const namespace = dword(command, NSID_DWORD);
  const all = namespacesOf(drive.profile);
  // Each namespace has a name of its own.
  const name = worldWideName(drive.profile).map((byte, i) => (i === 3 ? byte + namespace - 1 : byte));
  const ofNamespace = (data: Uint8Array): NvmeResult =>
    all[namespace - 1] ? answer(data) : nvmeResult(NvmeStatus.INVALID_NAMESPACE);
  switch (dword(command, 10) & 0xff) {
    case Cns.controller:
      return answer(controller(drive));
    case Cns.activeNamespaces:
    case Cns.allocatedNamespaces:
      if (namespace >= ALL_NAMESPACES - 1) return nvmeResult(NvmeStatus.INVALID_NAMESPACE);
      return answer(padded(concat(...all.map((_, i) => le(4, i + 1)).slice(namespace)), IDENTIFY_SIZE));
    case Cns.namespace:
    case Cns.allocatedNamespace:
      return ofNamespace(encodeNamespace(all[0]?.sectors ?? 0, name));
    case Cns.namespaceIds:
      return ofNamespace(encodeNamespaceIds(name));
    default:
      return nvmeResult(NvmeStatus.INVALID_FIELD);
  }
}

function sanitizeLog({ profile, sanitizer: { job, running, methods } }: DriveCore): Uint8Array {
  const progress = progressWord(running);
  const passes = job?.passes ?? 0;
  const atRest = job ? "completed" : "never";
  return encodeSanitizeLog({
    progress,
    state: running ? "running" : atRest,
    passesDone: running ? Math.floor((passes * progress) / 0x10000) : passes,
    dword10: job?.dword10 ?? 0,
    seconds: (["overwrite", "block", "crypto"] as const).map((method) =>
      // The log reckons an overwrite with sixteen passes.
      methods.includes(method)
        ? sanitizeSeconds(profile, { method, passes: method === "overwrite" ? 16 : 1 })
        : undefined,
    ),
  });
}

function logPage(drive: DriveCore, page: number): Uint8Array | undefined {
  if (page === NvmeLog.errors) return new Uint8Array(ERROR_ENTRY_SIZE);
  if (page === NvmeLog.health) return encodeHealth(HEALTH);
  if (page === NvmeLog.firmwareSlots) return encodeFirmwareSlots(FIRMWARE_REVISION);
  return page === NvmeLog.sanitize && drive.sanitizer.methods.length > 0 ? sanitizeLog(drive) : undefined;
}

export function getLogPage(drive: DriveCore, command: NvmeCommand): NvmeResult {
  const page = logPage(drive, dword(command, 10) & 0xff);
  const length = 4 * ((dword(command, 10) >>> 16) + (dword(command, 11) & 0xffff) * 0x10000 + 1);
  const offset = dword(command, 12) + dword(command, 13) * 2 ** 32;
  if (!page) return nvmeResult(NvmeStatus.INVALID_LOG_PAGE);
  if (offset > page.length || length > MAX_LOG_TRANSFER) return nvmeResult(NvmeStatus.INVALID_FIELD);
  return answer(padded(page.subarray(offset), length));
}

export function getFeature({ settings }: DriveCore, command: NvmeCommand): NvmeResult {
  const feature = dword(command, 10) & 0xff;
  const value = settings.features.get(feature) ?? FEATURES[feature];
  return value === undefined
    ? nvmeResult(NvmeStatus.INVALID_FIELD)
    : { ...nvmeResult(NvmeStatus.SUCCESS), dword0: value };
}

export function setFeature({ settings }: DriveCore, command: NvmeCommand): NvmeResult {
  const [feature, value] = [dword(command, 10) & 0xff, dword(command, 11)];
  if (!(feature in FEATURES) || (feature === Feature.powerState && value % 32 !== 0))
    return nvmeResult(NvmeStatus.INVALID_FIELD);
  if (dword(command, 10) >= SAVE_BIT) return nvmeResult(NvmeStatus.FEATURE_NOT_SAVEABLE);
  // The host has made its queues by now.
  if (feature === Feature.queues) return nvmeResult(NvmeStatus.COMMAND_SEQUENCE_ERROR);
  settings.features.set(feature, value);
  return nvmeResult(NvmeStatus.SUCCESS);
}
