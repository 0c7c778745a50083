import type { Emit } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { Link } from "../protocols/link.ts";
import { factoryCredentials } from "./ata-security.ts";
import { executeAta } from "./controllers/ata.ts";
import { executeNvme } from "./controllers/nvme.ts";
import { executeScsi } from "./controllers/scsi.ts";
import { DriveCore, type DriveRecord, MAX_SECTORS_AT_ONCE } from "./core.ts";
import type { DriveEvent } from "./events.ts";
import { Media } from "./media.ts";
import { type DriveProfile, sectorCount } from "./profile.ts";
import { type DriveStatus, driveStatus } from "./status.ts";
import { factoryTper } from "./tper/providers.ts";
import { SSC_TRAITS } from "./tper/ssc.ts";

export function factoryRecord(profile: DriveProfile, random: Random): DriveRecord {
  return {
    profile,
    ata: profile.ata ? factoryCredentials(profile, random) : undefined,
    tper: profile.tcg && factoryTper(SSC_TRAITS[profile.tcg], random),
    media: new Media(sectorCount(profile)),
  };
}

export class Drive {
  readonly link: Link;
  #core: DriveCore;

  constructor(
    readonly record: DriveRecord,
    private readonly random: Random,
    private readonly emit: Emit<DriveEvent>,
  ) {
    this.#core = new DriveCore(record, random, emit);
    const links = {
      sata: { bus: "sata", execute: (command) => executeAta(this.#core, command) },
      nvme: { bus: "nvme", execute: (command) => executeNvme(this.#core, command) },
      scsi: { bus: "scsi", execute: (command) => executeScsi(this.#core, command) },
    } satisfies Record<string, Link>;
    this.link = links[record.profile.bus];
  }

  /** The drive forgets all that is not in its record. */
  cutPower(): void {
    this.#core.ata?.interrupt();
    this.#core.tper?.reset("power-cycle");
    this.#core = new DriveCore(this.record, this.random, this.emit);
  }

  /** The PC restarts. ATA Security does not notice, because software settings preservation is on. */
  hardwareReset(): void {
    this.#core.ata?.interrupt();
    this.#core.tper?.reset("hardware");
  }

  /** A drive made from a copy of a twin's record takes on what the twin has kept through a reset. */
  follow(twin: Drive): void {
    const { ata, tper } = twin.#core;
    if (ata) this.#core.ata?.follow(ata);
    if (tper) this.#core.tper?.providers.follow(tper.providers);
  }

  letTimePass(seconds: number): void {
    this.#core.ata?.letTimePass(seconds);
  }

  /** The sectors with no lock in the way: for the factory, and for those who watch. */
  unlockedBlocks(): {
    sectors: number;
    read(lba: number, count: number): Uint8Array | undefined;
    write(lba: number, data: Uint8Array): boolean;
  } {
    return {
      sectors: this.record.media.sectorCount,
      read: (lba, count) => (count <= MAX_SECTORS_AT_ONCE ? this.#core.readUnlocked(lba, count) : undefined),
      write: (lba, data) => {
        this.#core.writeUnlocked(lba, data);
        return true;
      },
    };
  }

  /** Without power, this is how the drive will come up. */
  status(powered: boolean): DriveStatus {
    return driveStatus(this.#core, powered);
  }
}
