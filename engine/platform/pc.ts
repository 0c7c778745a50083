/** Kinds of PC: the ways in which firmwares differ over drive passwords, as data. The built-in ones are in pcs/. */

import aspen from "../../pcs/aspen.json" with { type: "json" };
import cedar from "../../pcs/cedar.json" with { type: "json" };
import edk2 from "../../pcs/edk2.json" with { type: "json" };
import hazel from "../../pcs/hazel.json" with { type: "json" };
import linden from "../../pcs/linden.json" with { type: "json" };
import willow from "../../pcs/willow.json" with { type: "json" };
import { InputError } from "../efi/input-error.ts";
import { didYouMean } from "../efi/suggest.ts";
import type { PasswordEncoding } from "./password-encodings.ts";

export const MAX_PASSWORD_LENGTH = 32;
export const MAX_MODEL_LENGTH = 40;

/** Each with what edk2 does. docs/pcs.md says what they mean. */
export const PC_SWITCHES = {
  freezeAtBoot: true,
  freezeOnWake: true,
  unlockOnWake: true,
  blockSidOnWake: true,
  promptWhenUnlocked: true,
  promptWithShadowMbr: true,
  removalNeedsMaster: false,
  resetCutsPower: false,
  cardUnlock: false,
};

export interface Pc extends Readonly<typeof PC_SWITCHES> {
  readonly description?: string;
  /** It is shown at POST. */
  readonly model?: string;
  readonly passwordEncoding: PasswordEncoding;
  readonly changeDialogLength: number;
}

/** What is left out is as on edk2. */
export type PcProfile = Partial<Pc>;

export const DEFAULT_PC = "edk2";

/** The built-in kinds by name. */
export const PCS = { edk2, aspen, hazel, linden, willow, cedar } as Readonly<Record<string, PcProfile>>;

export function builtInPc(wanted: string): PcProfile {
  const found = Object.entries(PCS).find(([name]) => name === wanted.toLowerCase());
  if (!found) throw new InputError(`there is no kind of PC "${wanted}"${didYouMean(wanted, Object.keys(PCS))}`);
  return found[1];
}

/** With every field. Throws an InputError for a name that is not built in. */
export function pcOf(kind: string | PcProfile = DEFAULT_PC): Pc {
  const given = Object.entries(typeof kind === "string" ? builtInPc(kind) : kind);
  return {
    passwordEncoding: "ascii",
    changeDialogLength: MAX_PASSWORD_LENGTH,
    ...PC_SWITCHES,
    ...Object.fromEntries(given.filter(([field, value]) => value !== undefined && field !== "$schema")),
  };
}

/** The fields in which it is not edk2. */
export function differences(pc: Pc): PcProfile {
  const usual = new Map(Object.entries(pcOf()));
  return Object.fromEntries(Object.entries(pc).filter(([field, value]) => value !== usual.get(field)));
}
