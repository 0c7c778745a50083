/** The TCG data stream (Core 2.01, 3.2.2). */
import { be, concat, fromHex, readBe, toHex } from "../../efi/bytes.ts";

export interface Named {
  readonly name: bigint | Uint8Array;
  readonly value: TcgValue;
}

export type TcgValue = bigint | Uint8Array | readonly TcgValue[] | Named;

const CONTROL = {
  call: 0xf8,
  endOfData: 0xf9,
  endOfSession: 0xfa,
  startTransaction: 0xfb,
  endTransaction: 0xfc,
} as const;

export type Control = keyof typeof CONTROL;

/** Control tokens stand only outside lists and names. */
export type Token = TcgValue | Control;

const [START_LIST, END_LIST, START_NAME, END_NAME, EMPTY] = [0xf0, 0xf1, 0xf2, 0xf3, 0xff];

/** Far deeper than any method's arguments. */
const MAX_TOKEN_DEPTH = 32;
const MAX_INTEGER_BYTES = 64;

/** Bytes that are not what the TCG's specifications say that they must be. */
export class MalformedTcg extends Error {
  override readonly name = "MalformedTcg";
}

export function named(name: number | Uint8Array, value: TcgValue | number | boolean): Named {
  return {
    name: typeof name === "number" ? BigInt(name) : name,
    value: typeof value === "object" ? value : BigInt(value),
  };
}

export const isList = (token: Token | undefined): token is readonly TcgValue[] => Array.isArray(token);
export const isBytes = (token: Token | undefined): token is Uint8Array => token instanceof Uint8Array;
export const isNamed = (token: Token | undefined): token is Named => typeof token === "object" && "name" in token;

/** The value under a numeric name in a list. */
export function lookUp(list: Token | undefined, name: number): TcgValue | undefined {
  return isList(list) ? list.filter(isNamed).find((each) => each.name === BigInt(name))?.value : undefined;
}

/** A short, medium or long atom, whichever is the smallest that fits. */
function atom(data: Uint8Array, isByteString: boolean, signed: boolean): Uint8Array {
  const flags = (Number(isByteString) << 1) | Number(signed);
  if (data.length < 1 << 4) return concat(be(1, 0x80 | (flags << 4) | data.length), data);
  if (data.length < 1 << 11) return concat(be(2, 0xc000 | (flags << 11) | data.length), data);
  return concat(be(1, 0xe0 | flags), be(3, data.length), data);
}

function integer(value: bigint): Uint8Array {
  if (value >= -32n && value < 64n) return be(1, value < 0n ? 0x40n | (value & 0x3fn) : value);
  let size = 1;
  while ((value < 0n ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) !== value) size++;
  return atom(be(size, value), false, value < 0n);
}

function encodeToken(token: Token): Uint8Array {
  if (typeof token === "string") return Uint8Array.of(CONTROL[token]);
  if (typeof token === "bigint") return integer(token);
  if (isBytes(token)) return atom(token, true, false);
  if (isList(token)) return concat(Uint8Array.of(START_LIST), encodeTokens(token), Uint8Array.of(END_LIST));
  return concat(Uint8Array.of(START_NAME), encodeTokens([token.name, token.value]), Uint8Array.of(END_NAME));
}

export function encodeTokens(tokens: readonly Token[]): Uint8Array {
  return concat(...tokens.map(encodeToken));
}

class TokenReader {
  #at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The next byte that is not the empty atom, which may stand anywhere and means nothing. */
  peek(): number | undefined {
    while (this.bytes[this.#at] === EMPTY) this.#at++;
    return this.bytes[this.#at];
  }

  token(): Token {
    const control = (Object.keys(CONTROL) as Control[]).find((name) => this.#accept(CONTROL[name]));
    return control ?? this.#value(0);
  }

  #accept(byte: number): boolean {
    const found = this.peek() === byte;
    if (found) this.#at++;
    return found;
  }

  #take(length: number): Uint8Array {
    if (this.#at + length > this.bytes.length) throw new MalformedTcg("the tokens end too soon");
    this.#at += length;
    return this.bytes.slice(this.#at - length, this.#at);
  }

  #value(depth: number): TcgValue {
    if (depth > MAX_TOKEN_DEPTH) throw new MalformedTcg(`lists are nested more than ${MAX_TOKEN_DEPTH} deep`);
    if (this.#accept(START_LIST)) {
      const list: TcgValue[] = [];
      while (!this.#accept(END_LIST)) list.push(this.#value(depth + 1));
      return list;
    }
    if (!this.#accept(START_NAME)) return this.#atom();
    const pair = { name: this.#atom(), value: this.#value(depth + 1) };
    if (!this.#accept(END_NAME)) throw new MalformedTcg("a name has more than one value");
    return pair;
  }

  #atom(): bigint | Uint8Array {
    let earlier: Uint8Array | undefined;
    for (;;) {
      this.peek();
      const first = readBe(this.#take(1), 0, 1);
      if (first < 0x80 && !earlier) return first & 0x40 ? BigInt.asIntN(6, BigInt(first)) : BigInt(first);
      const { flags, length } = this.#header(first);
      const data = this.#take(length);
      // For bytes, the bit that would be the sign says that another atom continues them.
      const [isByteString, signedOrContinued] = [flags & 2, flags & 1];
      if (isByteString) {
        earlier = earlier ? concat(earlier, data) : data;
        if (!signedOrContinued) return earlier;
        continue;
      }
      if (earlier || length === 0 || length > MAX_INTEGER_BYTES) throw new MalformedTcg("an integer is malformed");
      const value = BigInt(`0x${toHex(data)}`);
      return signedOrContinued ? BigInt.asIntN(length * 8, value) : value;
    }
  }

  #header(first: number): { flags: number; length: number } {
    if (first >> 6 === 0b10) return { flags: (first >> 4) & 3, length: first & 0x0f };
    if (first >> 5 === 0b110)
      return { flags: (first >> 3) & 3, length: ((first & 7) << 8) | readBe(this.#take(1), 0, 1) };
    if (first >> 2 === 0b111000) return { flags: first & 3, length: readBe(this.#take(3), 0, 3) };
    throw new MalformedTcg(`token ${first.toString(16)} cannot stand here`);
  }
}

/** Throws MalformedTcg. */
export function decodeTokens(bytes: Uint8Array): Token[] {
  const reader = new TokenReader(bytes);
  const tokens: Token[] = [];
  while (reader.peek() !== undefined) tokens.push(reader.token());
  return tokens;
}

/** Undefined where `decode` finds its input malformed. */
export function unlessMalformed<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof MalformedTcg) return undefined;
    throw error;
  }
}

/** Sixteen hex digits: eight for the table, eight for the row. */
export type Uid = string;

export const uidBytes: (uid: Uid) => Uint8Array = fromHex;

export function asUid(token: Token | undefined): Uid | undefined {
  return isBytes(token) && token.length === 8 ? toHex(token) : undefined;
}
