import type { MethodStatus, Reply } from "../../protocols/tcg/methods.ts";
import type { TcgValue, Uid } from "../../protocols/tcg/tokens.ts";
import type { Providers } from "./providers.ts";
import type { Sp } from "./sp.ts";

/** A call that access control has let through. */
export interface Invocation {
  readonly providers: Providers;
  readonly sp: Sp;
  readonly on: Uid;
  readonly args: readonly TcgValue[];
  /** Those that the satisfied ACEs cover. */
  readonly columns: readonly number[];
  readonly authenticated: Set<Uid>;
}

export interface Outcome extends Reply {
  /** The session is over once the reply has been given. */
  readonly endsSession?: boolean;
}

export const succeed = (...results: TcgValue[]): Outcome => ({ status: "SUCCESS", results });
export const fail = (status: MethodStatus): Outcome => ({ status, results: [] });
export const INVALID: Outcome = fail("INVALID_PARAMETER");

/** An unsigned integer, or `fallback` where it is left out. NaN for anything else, so that every comparison fails. */
export function count(value: TcgValue | undefined, fallback: number = Number.NaN): number {
  if (value === undefined) return fallback;
  return typeof value === "bigint" && value >= 0n ? Number(value) : Number.NaN;
}
