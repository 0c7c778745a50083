import { concat, equalBytes, fromHex, isZero, NO_BYTES, toHex } from "../../efi/bytes.ts";
import type { Random } from "../../efi/random.ts";
import { evaluateAce } from "../../protocols/tcg/ace.ts";
import {
  asUid,
  decodeTokens,
  encodeTokens,
  isBytes,
  isList,
  type TcgValue,
  type Token,
  type Uid,
  unlessMalformed,
} from "../../protocols/tcg/tokens.ts";
import { Column, descriptorOf, tableOf } from "../../protocols/tcg/uids.ts";
import { keepSecret, matchesSecret } from "../secret.ts";
import type { Template } from "./template.ts";

/**
 * All that survives of an SP: the cells that were set since the factory. A key is `uid/column`, and its value the
 * cell's tokens in hex. For a byte table, it is `uid/block` and the block's bytes.
 */
export type SpChanges = Record<string, string>;

const BLOCK_SIZE = 512;

/** Nearly every cell that is read is a flag, which a tiny atom holds in one byte. */
function decodeCell(hex: string): Token | undefined {
  if (hex === "00") return 0n;
  return hex === "01" ? 1n : unlessMalformed(() => decodeTokens(fromHex(hex)))?.[0];
}

/** A security provider: its template, with the changes laid over it. */
export class Sp {
  constructor(
    readonly template: Template,
    private readonly changes: SpChanges,
    /** Failed tries by C_PIN row. They do not survive a loss of power. */
    readonly tries: Map<Uid, number>,
  ) {}

  /** Takes on a twin's tries, and its cells, since coming up has locked the ranges. */
  follow(twin: Sp): void {
    for (const [row, tries] of twin.tries) this.tries.set(row, tries);
    this.takeCells(twin);
  }

  takeCells(other: Sp): void {
    this.#replaceChanges(other.changes);
  }

  cell(row: Uid, column: number): TcgValue | undefined {
    if (column === Column.C_PIN.Tries && this.tries.has(row)) return BigInt(this.tries.get(row) ?? 0);
    const changed = this.changes[`${row}/${column}`];
    const token = changed === undefined ? undefined : decodeCell(changed);
    return typeof token === "string" || token === undefined ? this.template.rows.get(row)?.[column] : token;
  }

  number(row: Uid, column: number): number {
    const value = this.cell(row, column);
    return typeof value === "bigint" ? Number(value) : 0;
  }

  flag(row: Uid, column: number): boolean {
    return this.number(row, column) !== 0;
  }

  list(row: Uid, column: number): readonly TcgValue[] {
    const value = this.cell(row, column);
    return isList(value) ? value : [];
  }

  setCell(row: Uid, column: number, value: TcgValue): void {
    this.changes[`${row}/${column}`] = toHex(encodeTokens([value]));
  }

  /** A PIN that was set is kept as a salt and a hash. Only the factory's own stand in clear. */
  setPin(row: Uid, pin: Uint8Array, random: Random): void {
    const { salt, hash } = keepSecret(pin, random);
    this.setCell(row, Column.C_PIN.PIN, [fromHex(salt), fromHex(hash)]);
    this.tries.delete(row);
  }

  hasPin(row: Uid, pin: Uint8Array): boolean {
    const stored = this.cell(row, Column.C_PIN.PIN);
    if (isBytes(stored)) return equalBytes(stored, pin);
    const [salt, hash] = isList(stored) ? stored : [];
    return isBytes(salt) && isBytes(hash) && matchesSecret(pin, { salt: toHex(salt), hash: toHex(hash) });
  }

  /** Undefined where there is no limit. */
  triesLeft(row: Uid): number | undefined {
    const limit = this.number(row, Column.C_PIN.TryLimit);
    return limit === 0 ? undefined : limit - (this.tries.get(row) ?? 0);
  }

  isAuthority(uid: Uid): boolean {
    return tableOf(uid) === "Authority" && this.template.rows.has(uid);
  }

  /** The columns that these authorities may use a method on. Undefined if they may not use it at all. */
  permittedColumns(object: Uid, method: Uid, authenticated: ReadonlySet<Uid>): number[] | undefined {
    const classes = [...authenticated].map((authority) => asUid(this.cell(authority, Column.Authority.Class)));
    const holds = (authority: Uid): boolean => authenticated.has(authority) || classes.includes(authority);
    const satisfied = this.template
      .guards(object, method)
      .filter((ace) => evaluateAce(this.cell(ace, Column.ACE.BooleanExpr), holds));
    const columnsOf = (ace: Uid): number[] => {
      const columns = this.list(ace, Column.ACE.Columns).map(Number);
      return columns.length > 0 ? columns : Object.keys(this.template.rows.get(object) ?? {}).map(Number);
    };
    return satisfied.length > 0 ? satisfied.flatMap(columnsOf) : undefined;
  }

  /** Undefined for anything but a byte table. */
  sizeInBytes(table: Uid): number | undefined {
    const rows = table.endsWith("00000000") ? this.cell(descriptorOf(table), Column.Table.Rows) : undefined;
    return rows === undefined ? undefined : Number(rows);
  }

  readBytes(table: Uid, start: number, length: number): Uint8Array {
    const first = Math.floor(start / BLOCK_SIZE);
    const blocks = Array.from({ length: Math.ceil((start + length) / BLOCK_SIZE) - first }, (_, i) => {
      const block = this.changes[`${table}/${first + i}`];
      return block === undefined ? new Uint8Array(BLOCK_SIZE) : fromHex(block);
    });
    return length === 0 ? NO_BYTES : concat(...blocks).slice(start % BLOCK_SIZE, (start % BLOCK_SIZE) + length);
  }

  writeBytes(table: Uid, start: number, data: Uint8Array): void {
    for (let block = Math.floor(start / BLOCK_SIZE); block * BLOCK_SIZE < start + data.length; block++) {
      const base = block * BLOCK_SIZE;
      const bytes = this.readBytes(table, base, BLOCK_SIZE);
      bytes.set(data.subarray(Math.max(0, base - start), base + BLOCK_SIZE - start), Math.max(0, start - base));
      if (isZero(bytes)) delete this.changes[`${table}/${block}`];
      else this.changes[`${table}/${block}`] = toHex(bytes);
    }
  }

  revert(): void {
    this.#replaceChanges({});
    this.tries.clear();
  }

  #replaceChanges(changes: SpChanges): void {
    for (const key of Object.keys(this.changes)) delete this.changes[key];
    Object.assign(this.changes, changes);
  }
}
