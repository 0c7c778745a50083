/** The ATA Security feature set: two passwords, a lock, a freeze and a try counter. */

import { ascii, padded } from "../efi/bytes.ts";
import type { Emit } from "../efi/flow.ts";
import type { Random } from "../efi/random.ts";
import {
  ATA_PASSWORD_SIZE,
  Ata,
  type AtaCommand,
  decodePasswordBlock,
  type PasswordBlock,
} from "../protocols/ata/commands.ts";
import type { SecurityStatus } from "../protocols/ata/identify.ts";
import { SECTOR_SIZE } from "../protocols/sectors.ts";
import type { AtaRefusal, DriveEvent } from "./events.ts";
import { type DriveProfile, eraseSeconds, tryLimit } from "./profile.ts";
import { keepSecret, matchesSecret, type Secret } from "./secret.ts";

/** What survives a loss of power. */
export interface AtaCredentials {
  /** Security is enabled exactly while there is one. */
  user?: Secret;
  master: Secret;
  masterIdentifier: number;
  maximum: boolean;
}

export type AtaState = "SEC0" | "SEC1" | "SEC2" | "SEC3" | "SEC4" | "SEC5" | "SEC6";

const FACTORY_MASTER = " ".repeat(ATA_PASSWORD_SIZE);
const FACTORY_IDENTIFIER = 0xfffe;
const KEEP_IDENTIFIER: readonly number[] = [0x0000, 0xffff];

export function factoryCredentials({ masterPassword = FACTORY_MASTER }: DriveProfile, random: Random): AtaCredentials {
  const master = keepSecret(padded(ascii(masterPassword), ATA_PASSWORD_SIZE), random);
  return { master, masterIdentifier: FACTORY_IDENTIFIER, maximum: false };
}

export const NO_SECURITY: SecurityStatus = {
  supported: false,
  enabled: false,
  locked: false,
  frozen: false,
  expired: false,
  enhancedErase: false,
  maximum: false,
  masterIdentifier: 0,
  eraseMinutes: 0,
  enhancedEraseMinutes: 0,
};

/** Lives from one loss of power to the next. A reset of the PC does not reach it. */
export class AtaSecurity {
  #locked: boolean;
  #frozen = false;
  #triesLeft: number;
  #erasePrepared = false;
  /** The seconds that a running erase has had. */
  #erasedFor: number | undefined;

  constructor(
    private readonly profile: DriveProfile,
    private readonly credentials: AtaCredentials,
    private readonly random: Random,
    private readonly data: { erase(share: number): void },
    private readonly emit: Emit<DriveEvent>,
  ) {
    this.#locked = credentials.user !== undefined;
    this.#triesLeft = tryLimit(profile, "ata");
  }

  get triesLeft(): number {
    return this.#triesLeft;
  }

  get erasing(): boolean {
    return this.#erasedFor !== undefined;
  }

  get #eraseSeconds(): number {
    return eraseSeconds(this.profile);
  }

  /** An erase goes from the first sector to the last, and removes the password only when it gets there. */
  letTimePass(seconds: number): void {
    if (this.#erasedFor === undefined) return;
    this.#erasedFor += seconds;
    this.data.erase(this.#erasedFor / this.#eraseSeconds);
    if (this.#erasedFor < this.#eraseSeconds) return;
    this.#erasedFor = undefined;
    this.#removeUser();
    this.emit({ type: "media-erased", by: "ata-erase", how: "sectors" });
  }

  /** Takes on what a twin has kept through a reset. */
  follow(twin: AtaSecurity): void {
    this.#locked = twin.#locked;
    this.#frozen = twin.#frozen;
    this.#triesLeft = twin.#triesLeft;
  }

  /** At a reset or a loss of power. */
  interrupt(): void {
    if (this.#erasedFor !== undefined)
      this.emit({ type: "erase-interrupted", share: this.#erasedFor / this.#eraseSeconds });
    this.#erasedFor = undefined;
    this.#erasePrepared = false;
  }

  status(): SecurityStatus {
    const eraseMinutes = this.#eraseSeconds / 60;
    return {
      supported: true,
      enabled: this.credentials.user !== undefined,
      locked: this.#locked,
      frozen: this.#frozen,
      expired: this.#triesLeft === 0,
      enhancedErase: true,
      maximum: this.credentials.maximum,
      masterIdentifier: this.credentials.masterIdentifier,
      eraseMinutes,
      enhancedEraseMinutes: eraseMinutes,
    };
  }

  state(powered: boolean): AtaState {
    if (!powered) return this.credentials.user ? "SEC3" : "SEC0";
    if (!this.credentials.user) return this.#frozen ? "SEC2" : "SEC1";
    if (this.#locked) return "SEC4";
    return this.#frozen ? "SEC6" : "SEC5";
  }

  /** ERASE UNIT must come straight after ERASE PREPARE, so every other command has to be reported. */
  otherCommand(): void {
    this.#erasePrepared = false;
  }

  /** Runs a security command, or says why not. */
  execute({ opcode, data }: AtaCommand): AtaRefusal | undefined {
    const prepared = this.#erasePrepared;
    this.#erasePrepared = false;
    if (opcode === Ata.SECURITY_FREEZE_LOCK) return this.#freeze();
    if (this.#frozen) return "frozen";
    if (opcode === Ata.SECURITY_ERASE_PREPARE) {
      this.#erasePrepared = true;
      return undefined;
    }
    if (!data || data.length < SECTOR_SIZE) return "short-data";
    const block = decodePasswordBlock(data);
    if (opcode === Ata.SECURITY_UNLOCK) return this.#unlock(block);
    if (opcode === Ata.SECURITY_ERASE_UNIT) return prepared ? this.#erase(block) : "not-prepared";
    if (this.#locked) return "locked";
    if (opcode === Ata.SECURITY_DISABLE_PASSWORD) return this.#disable(block);
    this.#setPassword(block);
    return undefined;
  }

  #freeze(): AtaRefusal | undefined {
    if (this.#locked) return "locked";
    this.#frozen = true;
    return undefined;
  }

  #setPassword({ password, master, maximum, masterIdentifier }: Required<PasswordBlock>): void {
    const secret = keepSecret(password, this.random);
    if (master) {
      this.credentials.master = secret;
      if (!KEEP_IDENTIFIER.includes(masterIdentifier)) this.credentials.masterIdentifier = masterIdentifier;
    } else {
      this.credentials.user = secret;
      this.credentials.maximum = maximum;
    }
  }

  #unlock(block: PasswordBlock): AtaRefusal | undefined {
    if (this.#triesLeft === 0) return "tries-spent";
    const refusal = this.#checkForAccess(block);
    if (!refusal) this.#locked = false;
    else if (this.#locked) this.#triesLeft--;
    return refusal;
  }

  #disable(block: PasswordBlock): AtaRefusal | undefined {
    const refusal = this.#checkForAccess(block);
    if (!refusal) this.#removeUser();
    return refusal;
  }

  #erase(block: PasswordBlock): AtaRefusal | undefined {
    const refusal = this.#triesLeft === 0 ? "tries-spent" : this.#check(block);
    if (refusal) return refusal;
    this.#erasedFor = 0;
    this.emit({ type: "erase-started", seconds: this.#eraseSeconds });
    return undefined;
  }

  #removeUser(): void {
    delete this.credentials.user;
    this.credentials.maximum = false;
    this.#locked = false;
  }

  /** At Maximum the master password can still erase, but never reach the data. */
  #checkForAccess(block: PasswordBlock): AtaRefusal | undefined {
    return block.master && this.credentials.maximum ? "master-at-maximum" : this.#check(block);
  }

  #check({ password, master }: PasswordBlock): AtaRefusal | undefined {
    const secret = master ? this.credentials.master : this.credentials.user;
    if (!secret) return "no-user-password";
    return matchesSecret(password, secret) ? undefined : "wrong-password";
  }
}
