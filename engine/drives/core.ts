/** A drive behind its interface: what every bus's command parser calls. It lives from one loss of power to the next. */

import { fromHex } from "../efi/bytes.ts";
import type { Emit } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { SectorSpan } from "../protocols/sectors.ts";
import { SECTOR_SIZE } from "../protocols/sectors.ts";
import { Uids } from "../protocols/tcg/uids.ts";
import { AtaSecurity } from "./ata-security.ts";
import type { DriveEvent, EraseCause, SanitizeRefusal } from "./events.ts";
import { type DriveProfile, sectorCount } from "./profile.ts";
import type { DriveRecord } from "./record.ts";
import { type SanitizeJob, type SanitizeRequest, Sanitizer } from "./sanitizer.ts";
import type { TperHost } from "./tper/providers.ts";
import type { Direction } from "./tper/ranges.ts";
import { SSC_TRAITS } from "./tper/ssc.ts";
import { Tper } from "./tper/tper.ts";
import { UserData } from "./user-data.ts";

export type MediaError = "locked" | "out-of-range" | "bad-length" | "full";

export const MAX_SECTORS_AT_ONCE = 0x10000;

/** Twice what a saved machine can hold. Without a limit, writing noise over a whole drive would exhaust the memory. */
const MAX_STORED_SECTORS = 0x20000;

/** What a host can switch, and a reset puts back. */
export class Settings {
  standby = false;
  smart = true;
  writeCache = true;
  /** NVMe's features that were set, by identifier. */
  readonly features = new Map<number, number>();
}

export class DriveCore {
  readonly profile: DriveProfile;
  readonly sectorCount: number;
  readonly data: UserData;
  readonly ata: AtaSecurity | undefined;
  readonly tper: Tper | undefined;
  readonly sanitizer: Sanitizer;
  settings = new Settings();

  constructor(
    readonly record: DriveRecord,
    random: Random,
    readonly emit: Emit<DriveEvent>,
  ) {
    const { profile, ata, tper } = record;
    this.profile = profile;
    this.sectorCount = sectorCount(profile);
    const host: Omit<TperHost, "traits"> = {
      profile,
      random,
      emit,
      hasAtaPassword: () => ata?.user !== undefined,
      clearSectors: () => this.data.erase(),
      keysReplaced: (ranges) => this.data.forgetSpareOf(ranges),
    };
    this.tper = tper && profile.tcg && new Tper({ ...host, traits: SSC_TRAITS[profile.tcg] }, tper);
    this.tper?.reset("power-cycle");
    this.data = new UserData(record, this.tper?.providers);
    this.ata = ata && new AtaSecurity(profile, ata, random, this.data, emit);
    this.sanitizer = new Sanitizer(record, (job) => this.#finishSanitize(job), emit);
  }

  /** ATA Security is gone for as long as the Locking SP is active. */
  get availableAta(): AtaSecurity | undefined {
    return this.tper?.providers.lockingActive ? undefined : this.ata;
  }

  get encrypts(): boolean {
    return Boolean(this.tper?.providers.host.traits.encrypts);
  }

  /** Core 2.01, Table 230, says what is read in and beside the shadow MBR. */
  read(lba: number, count: number): Uint8Array | MediaError {
    const error = count > MAX_SECTORS_AT_ONCE ? "bad-length" : this.#reach({ lba, count });
    if (error) return error;
    const providers = this.tper?.providers;
    const shadow = providers?.ranges.shadowedSectors ?? 0;
    if (providers && lba < shadow)
      return lba + count <= shadow
        ? providers.locking.readBytes(Uids.MBR, lba * SECTOR_SIZE, count * SECTOR_SIZE)
        : this.#locked();
    const locks = this.#locks("read", { lba, count });
    if (!locks.includes(true)) return this.data.read(lba, count);
    return shadow > 0 && !locks.includes(false) ? new Uint8Array(count * SECTOR_SIZE) : this.#locked();
  }

  write(lba: number, count: number, data: Uint8Array | undefined): MediaError | undefined {
    const error = count > MAX_SECTORS_AT_ONCE ? "bad-length" : this.#checkWrite({ lba, count });
    if (error || data?.length !== count * SECTOR_SIZE) return error ?? "bad-length";
    if (this.record.media.size >= MAX_STORED_SECTORS) return "full";
    this.data.write(lba, data);
    return undefined;
  }

  writeSame(span: SectorSpan, sector: Uint8Array | undefined): MediaError | undefined {
    const error = this.#checkWrite(span);
    if (error || sector?.length !== SECTOR_SIZE) return error ?? "bad-length";
    this.data.writeSame(span.lba, span.count, sector);
    return undefined;
  }

  /** Of sectors that are locked or shadowed it tells nothing but where their range ends. */
  countAlike(lba: number): number {
    const ranges = this.tper?.providers.ranges;
    if (lba >= this.sectorCount || this.ata?.status().locked || lba < (ranges?.shadowedSectors ?? 0)) return 1;
    const [piece] = ranges?.pieces(lba, this.sectorCount) ?? [];
    return piece && ranges?.isLocked(piece.number, "read") ? piece.end - lba : this.data.countAlike(lba);
  }

  /** All of them, or none. */
  trim(spans: readonly SectorSpan[]): MediaError | undefined {
    for (const span of spans) {
      const error = this.#checkWrite(span);
      if (error) return error;
    }
    for (const { lba, count } of spans) this.data.trim(lba, count);
    return undefined;
  }

  /** An erase of the whole drive is refused while any part is locked, or it would be a way round the password. */
  checkErase(): "locked" | undefined {
    return this.ata?.status().locked || this.tper?.providers.ranges.anyLocked(["write"]) ? this.#locked() : undefined;
  }

  /** The whole drive, or one of its namespaces. */
  erase(by: EraseCause, part?: { start: number; sectors: number }): void {
    if (part) this.data.erasePart(part.start, part.start + part.sectors);
    else this.data.erase();
    this.emit({ type: "media-erased", by, how: "sectors", ...(part && { onlyPart: true }) });
  }

  replaceKeys(by: EraseCause): void {
    this.tper?.providers.generateKeys(this.tper.providers.ranges.numbers, by);
  }

  sanitize(request: SanitizeRequest): SanitizeRefusal | "locked" | undefined {
    const reason = this.sanitizer.refusal(request.method);
    if (reason) this.emit({ type: "erase-refused", reason });
    const refusal = reason ?? this.checkErase();
    if (!refusal) this.sanitizer.start(request);
    return refusal;
  }

  /** For every command that a running sanitize does not let through. */
  refusesWhileSanitizing(): boolean {
    const running = this.sanitizer.running !== undefined;
    if (running) this.emit({ type: "media-refused", reason: "sanitizing" });
    return running;
  }

  #finishSanitize({ method, pattern }: SanitizeJob): void {
    if (method === "crypto") this.replaceKeys("sanitize");
    else this.erase("sanitize");
    if (pattern) this.data.writeSame(0, this.sectorCount, fromHex("".padEnd(2 * SECTOR_SIZE, pattern)));
  }

  #reach({ lba, count }: SectorSpan): MediaError | undefined {
    this.settings.standby = false;
    if (lba + count > this.sectorCount) return "out-of-range";
    return this.ata?.status().locked ? this.#locked() : undefined;
  }

  /** The shadow MBR can never be written from here. */
  #checkWrite(span: SectorSpan): MediaError | undefined {
    const shadowed = span.count > 0 && span.lba < (this.tper?.providers.ranges.shadowedSectors ?? 0);
    return this.#reach(span) ?? (shadowed || this.#locks("write", span).includes(true) ? this.#locked() : undefined);
  }

  /** For each range that the sectors touch, whether it is locked. */
  #locks(direction: Direction, { lba, count }: SectorSpan): boolean[] {
    const ranges = this.tper?.providers.ranges;
    return ranges?.pieces(lba, lba + count).map(({ number }) => ranges.isLocked(number, direction)) ?? [];
  }

  #locked(): "locked" {
    this.emit({ type: "media-refused", reason: "locked" });
    return "locked";
  }
}
