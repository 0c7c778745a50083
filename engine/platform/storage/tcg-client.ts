/** The host's side of TCG: discovery, sessions, and reading and writing cells. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { ComId, decodeProtocolList, SecurityProtocol } from "../../protocols/security.ts";
import { type Discovery, decodeDiscovery } from "../../protocols/tcg/level0.ts";
import { callTokens, type MethodStatus, type Reply, readReply } from "../../protocols/tcg/methods.ts";
import { CONTROL_SESSION, decodeComPacket, encodeComPacket, type SessionNumbers } from "../../protocols/tcg/packets.ts";
import {
  decodeTokens,
  encodeTokens,
  isBytes,
  lookUp,
  named,
  type TcgValue,
  type Token,
  type Uid,
  uidBytes,
  unlessMalformed,
} from "../../protocols/tcg/tokens.ts";
import { Column, Method, Param, Uids } from "../../protocols/tcg/uids.ts";
import type { StorageDevice } from "./device.ts";

const RECEIVE_LENGTH = 2048;
const HOST_SESSION_NUMBER = 1;
const NO_REPLY: Reply = { status: "FAIL", results: [] };

export interface Login {
  readonly sp: Uid;
  /** Anybody, if it is left out. */
  readonly as?: Uid;
  readonly password?: Uint8Array;
}

export class TcgSession {
  #open = true;

  constructor(private readonly exchange: (tokens: readonly Token[]) => Token[]) {}

  call(on: Uid, method: Uid, ...args: TcgValue[]): Reply {
    const reply = readReply(this.exchange(callTokens({ on, method, args }))) ?? NO_REPLY;
    const reverted = method === Method.RevertSP || (method === Method.Revert && on === Uids.AdminSP);
    if (reverted && reply.status === "SUCCESS") this.#open = false;
    return reply;
  }

  /** The cells from `first` to `last`, by column. */
  get(
    row: Uid,
    first: number,
    last: number = first,
  ): { status: MethodStatus; cell(column: number): TcgValue | undefined } {
    const { status, results } = this.call(row, Method.Get, [
      named(Param.startColumn, first),
      named(Param.endColumn, last),
    ]);
    return { status, cell: (column) => lookUp(results[0], column) };
  }

  set(row: Uid, cells: Readonly<Record<number, TcgValue | number | boolean>>): MethodStatus {
    const values = Object.entries(cells).map(([column, value]) => named(Number(column), value));
    return this.call(row, Method.Set, named(Param.Values, values)).status;
  }

  /** After a revert the drive has ended the session itself. */
  end(): void {
    if (this.#open) this.exchange(["endOfSession"]);
  }
}

/** Does each step while the one before it succeeded. */
export function inTurn(...steps: readonly (() => MethodStatus)[]): MethodStatus {
  return steps.reduce<MethodStatus>((status, step) => (status === "SUCCESS" ? step() : status), "SUCCESS");
}

function receive(device: StorageDevice, protocol: number, comId: number): Uint8Array | undefined {
  return device.security({ direction: "receive", protocol, comId, length: RECEIVE_LENGTH, data: NO_BYTES });
}

function send(device: StorageDevice, protocol: number, comId: number, data: Uint8Array): boolean {
  return device.security({ direction: "send", protocol, comId, length: data.length, data }) !== undefined;
}

function discover(device: StorageDevice): Discovery {
  return decodeDiscovery(receive(device, SecurityProtocol.tcg, ComId.discovery) ?? NO_BYTES);
}

export class TcgClient {
  /** Undefined for a drive that is no TPer, or that cannot be reached as one. */
  static connect(device: StorageDevice): TcgClient | undefined {
    const protocols = decodeProtocolList(receive(device, SecurityProtocol.information, ComId.protocolList) ?? NO_BYTES);
    const ssc = protocols.includes(SecurityProtocol.tcg) ? discover(device).ssc : undefined;
    return ssc && new TcgClient(device, ssc.baseComId);
  }

  private constructor(
    private readonly device: StorageDevice,
    readonly comId: number,
  ) {}

  discover(): Discovery {
    return discover(this.device);
  }

  /** The block lasts until the next power cycle or reset. */
  blockSid(): boolean {
    return send(this.device, SecurityProtocol.tcgManagement, ComId.blockSid, Uint8Array.of(1));
  }

  /** Does `work` in a session. Returns why the session did not start, or else what came of the work. */
  session({ sp, as, password }: Login, work: (session: TcgSession) => MethodStatus = () => "SUCCESS"): MethodStatus {
    const args = [
      BigInt(HOST_SESSION_NUMBER),
      uidBytes(sp),
      1n,
      ...(password?.length ? [named(Param.HostChallenge, password)] : []),
      ...(as ? [named(Param.HostSigningAuthority, uidBytes(as))] : []),
    ];
    const request = callTokens({ on: Uids.SessionManager, method: Method.StartSession, args });
    const { status, results } = readReply(this.#exchange(CONTROL_SESSION, request)) ?? NO_REPLY;
    if (status !== "SUCCESS") return status;
    const numbers = { host: HOST_SESSION_NUMBER, tper: Number(results[1]) };
    const session = new TcgSession((tokens) => this.#exchange(numbers, tokens));
    const outcome = work(session);
    session.end();
    return outcome;
  }

  /** One cell, in a session of its own. */
  readCell(login: Login, row: Uid, column: number): TcgValue | undefined {
    let value: TcgValue | undefined;
    this.session(login, (session) => {
      const { status, cell } = session.get(row, column);
      value = cell(column);
      return status;
    });
    return value;
  }

  /** The factory's SID password, which anybody may read. */
  msid(): Uint8Array | undefined {
    const pin = this.readCell({ sp: Uids.AdminSP }, Uids.C_PIN_MSID, Column.C_PIN.PIN);
    return isBytes(pin) ? pin : undefined;
  }

  #exchange(session: SessionNumbers, tokens: readonly Token[]): Token[] {
    const { device, comId } = this;
    if (!send(device, SecurityProtocol.tcg, comId, encodeComPacket({ comId, session, payload: encodeTokens(tokens) })))
      return [];
    const reply = receive(device, SecurityProtocol.tcg, comId);
    return (reply && unlessMalformed(() => decodeTokens(decodeComPacket(reply).payload))) ?? [];
  }
}
