/** EFI_TREE_PROTOCOL: how firmware measures into the TPM, and keeps the log of it. */
import { concat, readBe, toHex } from "../../efi/bytes.ts";
import { HASHES, type HashName } from "../../efi/crypto.ts";
import type { Emit } from "../../efi/flow.ts";
import { PeImage } from "../../efi/pe.ts";
import { type Status, StatusError } from "../../efi/status.ts";
import { BANK_NAMES, BANKS, PCR_COUNT, pcrExtend, pcrRead, TPM_HEADER_SIZE } from "../../protocols/tpm.ts";
import type { TpmChip } from "./chip.ts";
import { encodeEvent, type LogEvent, type LogFormat, specIdEvent } from "./event-log.ts";

const LOG_AREA_SIZE = 0x4000;
const MAX_MESSAGE_SIZE = 0x1000;

const CAPABILITY = {
  protocolVersion: "1.0",
  banks: BANK_NAMES,
  logFormats: ["sha1", "crypto-agile"],
  maxCommandSize: MAX_MESSAGE_SIZE,
  maxResponseSize: MAX_MESSAGE_SIZE,
} as const;

export interface Measurement extends LogEvent {
  /** In words, for those who watch. */
  readonly what: string;
  /** What is hashed, where that is not the event's own data. */
  readonly hashed?: Uint8Array;
  readonly isImage?: boolean;
  readonly extendOnly?: boolean;
}

export interface MeasuredEvent {
  readonly type: "measured";
  readonly pcr: number;
  readonly kind: LogEvent["kind"];
  readonly what: string;
  /** Of what was measured, in hex. */
  readonly sha1: string;
  readonly sha256: string;
  /** VOLUME_FULL if the PCR was extended and a log had no room. */
  readonly status: Status;
  readonly command: Uint8Array;
}

class Log {
  readonly entries: Uint8Array[] = [];
  truncated = false;
  #size = 0;

  /** Nothing is added after a gap, so that what there is can be replayed. */
  add(entry: Uint8Array): boolean {
    this.truncated ||= this.#size + entry.length > LOG_AREA_SIZE;
    if (this.truncated) return false;
    this.entries.push(entry);
    this.#size += entry.length;
    return true;
  }
}

export class Tree {
  readonly capability = CAPABILITY;
  /** All that was extended, logged or not. */
  readonly measured: MeasuredEvent[] = [];
  readonly #logs: Readonly<Record<LogFormat, Log>> = { sha1: new Log(), "crypto-agile": new Log() };

  constructor(
    private readonly chip: TpmChip,
    private readonly emit: Emit<MeasuredEvent>,
  ) {
    this.#logs["crypto-agile"].add(specIdEvent());
  }

  eventLog(format: LogFormat): { bytes: Uint8Array; entries: readonly Uint8Array[]; truncated: boolean } {
    const { entries, truncated } = this.#logs[format];
    return { bytes: concat(...entries), entries, truncated };
  }

  /** Throws a StatusError if the command cannot be sent. What the TPM thinks of it is in the response. */
  submitCommand(command: Uint8Array): Uint8Array {
    if (command.length < TPM_HEADER_SIZE || command.length > MAX_MESSAGE_SIZE)
      throw new StatusError("INVALID_PARAMETER");
    return this.chip.execute(command);
  }

  readPcr(bank: HashName, pcr: number): Uint8Array {
    return this.submitCommand(pcrRead(bank, pcr)).slice(-BANKS[bank].size);
  }

  hashLogExtendEvent(measurement: Measurement): Status {
    const { pcr, kind, what, data, hashed = data, isImage, extendOnly } = measurement;
    if (!Number.isInteger(pcr) || pcr < 0 || pcr >= PCR_COUNT) return "INVALID_PARAMETER";
    const bytes = isImage ? PeImage.of(hashed)?.hashedBytes() : hashed;
    if (!bytes) return "UNSUPPORTED";
    const digests = { sha1: HASHES.sha1(bytes), sha256: HASHES.sha256(bytes) };
    const command = pcrExtend(pcr, digests);
    if (readBe(this.submitCommand(command), 6, 4) !== 0) return "DEVICE_ERROR";
    const logged = CAPABILITY.logFormats.map(
      (format) => extendOnly || this.#logs[format].add(encodeEvent(format, measurement, digests)),
    );
    const status = logged.every(Boolean) ? "SUCCESS" : "VOLUME_FULL";
    const event: MeasuredEvent = {
      type: "measured",
      pcr,
      kind,
      what,
      sha1: toHex(digests.sha1),
      sha256: toHex(digests.sha256),
      status,
      command,
    };
    this.measured.push(event);
    this.emit(event);
    return status;
  }
}
