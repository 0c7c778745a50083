/** An ACE's BooleanExpr: authorities and operators in postfix order (Core 2.01, 5.3.2.9). */
import { fromHex, toHex } from "../../efi/bytes.ts";
import { asUid, isBytes, isList, isNamed, named, type TcgValue, type Uid, uidBytes } from "./tokens.ts";

const AUTHORITY_REF = "00000c05";
const OPERATOR = "0000040e";
const [AND, OR] = [0n, 1n];

export function anyOf(...authorities: readonly Uid[]): TcgValue {
  return authorities.flatMap((authority, i) => [
    named(fromHex(AUTHORITY_REF), uidBytes(authority)),
    ...(i > 0 ? [named(fromHex(OPERATOR), OR)] : []),
  ]);
}

/** Undefined if the expression is malformed, or `holds` does not know one of its authorities. */
export function evaluateAce(
  expression: TcgValue | undefined,
  holds: (authority: Uid) => boolean | undefined,
): boolean | undefined {
  if (!isList(expression)) return undefined;
  const stack: boolean[] = [];
  for (const element of expression) {
    if (!isNamed(element) || !isBytes(element.name)) return undefined;
    const kind = toHex(element.name);
    const authority = kind === AUTHORITY_REF ? asUid(element.value) : undefined;
    let result = authority === undefined ? undefined : holds(authority);
    if (kind === OPERATOR && stack.length >= 2) {
      const operands = stack.splice(-2);
      if (element.value === AND) result = operands.every(Boolean);
      if (element.value === OR) result = operands.some(Boolean);
    }
    if (result === undefined) return undefined;
    stack.push(result);
  }
  return stack.length > 1 ? undefined : (stack[0] ?? false);
}
