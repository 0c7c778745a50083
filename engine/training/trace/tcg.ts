/** TCG exchanges in words. */
import { type Call, type MethodStatus, readCall, readReply } from "../../protocols/tcg/methods.ts";
import {
  asUid,
  decodeTokens,
  isList,
  isNamed,
  lookUp,
  type Token,
  type Uid,
  unlessMalformed,
} from "../../protocols/tcg/tokens.ts";
import { Column, methodName, Param, tableOf, Uids, uidName } from "../../protocols/tcg/uids.ts";

function tokensOf(payload: Uint8Array): Token[] {
  return unlessMalformed(() => decodeTokens(payload)) ?? [];
}

export function callOf(payload: Uint8Array): Call | undefined {
  const tokens = tokensOf(payload);
  return readCall(tokens.slice(tokens.indexOf("call")));
}

/** The end of a session has no status, and cannot fail. */
export function statusOf(reply: Uint8Array): MethodStatus {
  return readReply(tokensOf(reply))?.status ?? "SUCCESS";
}

export function columnName(row: Uid, column: Token | undefined): string {
  const table = tableOf(row);
  const name = table && Object.entries(Column[table]).find(([, number]) => BigInt(number) === column)?.[0];
  return name ?? `column ${typeof column === "bigint" ? column : "?"}`;
}

function describeCall({ on, method, args }: Call): string {
  const name = uidName(method);
  switch (methodName(method)) {
    case "StartSession": {
      const authority = asUid(lookUp(args, Param.HostSigningAuthority)) ?? Uids.Anybody;
      return `${name} ${uidName(asUid(args[1]) ?? "?")} as ${uidName(authority)}`;
    }
    case "Authenticate":
      return `${name} as ${uidName(asUid(args[0]) ?? "?")}`;
    case "RevertSP":
      return lookUp(args, Param.KeepGlobalRangeKey) === 1n ? `${name}, keeping the global range's key` : name;
    case "Set": {
      const values = lookUp(args, Param.Values);
      const cells = (isList(values) ? values.filter(isNamed) : []).map(
        (cell) => columnName(on, cell.name) + (typeof cell.value === "bigint" ? `=${cell.value}` : ""),
      );
      return [name, uidName(on), ...cells].join(" ");
    }
    default:
      return on === Uids.ThisSP || on === Uids.SessionManager ? name : `${name} ${uidName(on)}`;
  }
}

/** Such as `StartSession LockingSP as Admin1`. No password is part of it. */
export function describeRequest(payload: Uint8Array): string {
  const call = callOf(payload);
  if (call) return describeCall(call);
  const [first] = tokensOf(payload);
  if (first === "endOfSession") return "End of session";
  return typeof first === "string" ? first : "Malformed tokens";
}
