import type { Emit } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import type { Link } from "../protocols/link.ts";
import { type DriveCore, executeAta } from "./ata-controller.ts";
import { type AtaCredentials, AtaSecurity, type AtaState, factoryCredentials } from "./ata-security.ts";
import type { DriveEvent } from "./events.ts";
import { Media } from "./media.ts";
import { type DriveProfile, sectorCount } from "./profile.ts";

/** What a drive holds inside, for those who watch. Firmware never sees it. */
export interface DriveStatus {
  readonly locked: boolean;
  readonly frozen: boolean;
  readonly ata?: {
    readonly state: AtaState;
    readonly enabled: boolean;
    readonly level: "high" | "maximum";
    readonly masterIdentifier: number;
    readonly triesLeft: number;
  };
}

export class Drive {
  readonly link: Link = { bus: "sata", execute: (command) => executeAta(this.#core, command) };
  readonly #credentials: AtaCredentials | undefined;
  readonly #media: Media;
  #core: DriveCore;

  constructor(
    readonly profile: DriveProfile,
    private readonly random: Random,
    private readonly emit: Emit<DriveEvent>,
  ) {
    this.#credentials = profile.ata ? factoryCredentials(profile, random) : undefined;
    this.#media = new Media(sectorCount(profile));
    this.#core = this.#freshCore();
  }

  /** The drive forgets all but its credentials and its media. */
  cutPower(): void {
    this.#core = this.#freshCore();
  }

  /** Without power, this is how the drive will come up. */
  status(powered: boolean): DriveStatus {
    const { security } = this.#core;
    if (!security) return { locked: false, frozen: false };
    const { locked, frozen, enabled, maximum, masterIdentifier } = security.status();
    const level = maximum ? "maximum" : "high";
    return {
      locked,
      frozen,
      ata: { state: security.state(powered), enabled, level, masterIdentifier, triesLeft: security.triesLeft },
    };
  }

  #freshCore(): DriveCore {
    const { profile, random, emit } = this;
    const erase = (): void => {
      this.#media.erase();
      emit({ type: "media-erased", by: "ata-erase" });
    };
    const security = this.#credentials && new AtaSecurity(profile, this.#credentials, random, erase);
    return { profile, media: this.#media, security, emit };
  }
}
