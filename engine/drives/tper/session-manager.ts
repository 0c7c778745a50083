/** Routes packets to the one session that there can be, and starts it (Core 2.01, 5.2). */
import { ascii, fromAscii, NO_BYTES } from "../../efi/bytes.ts";
import { CALL_LENGTH, callTokens, type MethodStatus, readCall } from "../../protocols/tcg/methods.ts";
import { CONTROL_SESSION, type ComPacket, type SessionNumbers } from "../../protocols/tcg/packets.ts";
import {
  asUid,
  decodeTokens,
  isBytes,
  isList,
  isNamed,
  lookUp,
  named,
  type TcgValue,
  type Token,
  type Uid,
  uidBytes,
  unlessMalformed,
} from "../../protocols/tcg/tokens.ts";
import { Method, Param, Uids } from "../../protocols/tcg/uids.ts";
import { count } from "./invocation.ts";
import type { Providers } from "./providers.ts";
import { TperSession } from "./session.ts";

export const MAX_COM_PACKET_SIZE = 0x10200;

/** What a TPer may assume of a host that has said nothing (Opal 2.30, 4.1.1.1). */
const HOST_MINIMUMS = {
  MaxComPacketSize: 2048,
  MaxPacketSize: 2028,
  MaxIndTokenSize: 1992,
  MaxPackets: 1,
  MaxSubpackets: 1,
  MaxMethods: 1,
};

const TPER_PROPERTIES = {
  MaxComPacketSize: MAX_COM_PACKET_SIZE,
  MaxResponseComPacketSize: MAX_COM_PACKET_SIZE,
  MaxPacketSize: MAX_COM_PACKET_SIZE - 20,
  MaxIndTokenSize: MAX_COM_PACKET_SIZE - 56,
  MaxPackets: 1,
  MaxSubpackets: 1,
  MaxMethods: 1,
  MaxSessions: 1,
  MaxAuthentications: 14,
  MaxTransactionLimit: 1,
  DefSessionTimeout: 0,
};

/** Numbers below 4096 are reserved. With one session at a time, one number is enough. */
const TPER_SESSION_NUMBER = 0x1001;
const MAX_SESSION_NUMBER = 0xffff_ffff;

export interface Response {
  readonly session: SessionNumbers;
  readonly tokens: readonly Token[];
}

function fromManager(method: Uid, args: readonly TcgValue[], status?: MethodStatus): Response {
  return { session: CONTROL_SESSION, tokens: callTokens({ on: Uids.SessionManager, method, args }, status) };
}

function properties(args: readonly TcgValue[]): Response {
  const offered = lookUp(args, 0);
  if (args.length > 0 && !isList(offered)) return fromManager(Method.Properties, [], "INVALID_PARAMETER");
  const pairs = (values: Readonly<Record<string, number>>): TcgValue[] =>
    Object.entries(values).map(([name, value]) => named(ascii(name), value));
  if (!isList(offered)) return fromManager(Method.Properties, [pairs(TPER_PROPERTIES)]);
  const accepted = Object.entries(HOST_MINIMUMS).map(([name, minimum]) => {
    const value = offered.filter(isNamed).find((pair) => isBytes(pair.name) && fromAscii(pair.name) === name)?.value;
    return [name, Math.min(Math.max(count(value) || 0, minimum), TPER_PROPERTIES[name as keyof typeof HOST_MINIMUMS])];
  });
  return fromManager(Method.Properties, [pairs(TPER_PROPERTIES), named(0, pairs(Object.fromEntries(accepted)))]);
}

export class SessionManager {
  #session: TperSession | undefined;

  constructor(private readonly providers: Providers) {}

  abortSession(): void {
    this.#session?.close();
  }

  /** A packet for no session, or one that the manager cannot read, is dropped without an answer. */
  handle({ session: numbers, payload }: ComPacket): Response | undefined {
    const tokens = unlessMalformed(() => decodeTokens(payload));
    if (numbers.tper === 0 && numbers.host === 0) return tokens && this.#manage(tokens);
    const session = this.#session;
    if (!session?.open || numbers.tper !== session.numbers.tper || numbers.host !== session.numbers.host)
      return undefined;
    const reply = tokens && session.handle(tokens);
    if (reply) return { session: numbers, tokens: reply };
    session.close();
    return fromManager(Method.CloseSession, [BigInt(numbers.host), BigInt(numbers.tper)]);
  }

  #manage(tokens: readonly Token[]): Response | undefined {
    const call = readCall(tokens);
    if (call?.on !== Uids.SessionManager || call.withdrawn || tokens.length > CALL_LENGTH) return undefined;
    if (call.method === Method.Properties) return properties(call.args);
    if (call.method !== Method.StartSession) return undefined;
    const host = count(call.args[0]);
    if (!(host <= MAX_SESSION_NUMBER)) return fromManager(Method.SyncSession, [], "INVALID_PARAMETER");
    const status = this.#start({ tper: TPER_SESSION_NUMBER, host }, call.args.slice(1));
    return fromManager(
      Method.SyncSession,
      [BigInt(host), BigInt(status === "SUCCESS" ? TPER_SESSION_NUMBER : 0)],
      status,
    );
  }

  #start(numbers: SessionNumbers, [spUid, write, ...optional]: readonly TcgValue[]): MethodStatus {
    const { providers } = this;
    const sp = providers.find(asUid(spUid));
    const challenge = lookUp(optional, Param.HostChallenge) ?? NO_BYTES;
    const authority = asUid(lookUp(optional, Param.HostSigningAuthority) ?? uidBytes(Uids.Anybody));
    if (!sp || !(count(write) <= 1) || !optional.every(isNamed) || !isBytes(challenge) || !authority)
      return "INVALID_PARAMETER";
    if (this.#session?.open) return this.#session.sp === sp ? "SP_BUSY" : "NO_SESSIONS_AVAILABLE";
    const status = providers.authenticate(sp, authority, challenge);
    if (status === "SUCCESS") this.#session = new TperSession(providers, sp, numbers, write === 1n, authority);
    return status;
  }
}
