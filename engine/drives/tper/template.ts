/** An SP as it leaves the factory: its rows, and which ACEs guard which method on each. */
import { ascii } from "../../efi/bytes.ts";
import { anyOf } from "../../protocols/tcg/ace.ts";
import { type TcgValue, type Uid, uidBytes } from "../../protocols/tcg/tokens.ts";
import {
  Column,
  Method,
  type MethodName,
  pinOf,
  rowOf,
  Table,
  type TableName,
  tableOf,
  Uids,
  uidName,
} from "../../protocols/tcg/uids.ts";

/** An undefined cell is one that the row does not have. */
type Cells = Readonly<Record<number, TcgValue | number | boolean | undefined>>;
type Access = Partial<Record<MethodName, readonly Uid[]>>;

const NULL_UID = "0000000000000000";
const PASSWORD_OPERATION = 1;
const ALL_COLUMNS = Array.from({ length: 11 }, (_, column) => column);

export class Template {
  readonly rows = new Map<Uid, Readonly<Record<number, TcgValue>>>();
  /** Their sizes in bytes. */
  readonly byteTables = new Map<Uid, number>();
  readonly #access = new Map<string, readonly Uid[]>();
  readonly #aces: Uid[] = [];

  readonly anybody: Uid = this.ace(rowOf("ACE", 1), [Uids.Anybody]);
  readonly admins: Uid = this.ace(rowOf("ACE", 2), [Uids.Admins]);

  constructor() {
    this.allow(Uids.ThisSP, { Authenticate: [this.anybody], Random: [this.anybody] });
    this.#authorityRow(Uids.Anybody, {}, {});
    this.authorityClass(Uids.Admins);
  }

  /** The ACEs of which one has to hold. None for a method that the object does not have. */
  guards(object: Uid, method: Uid): readonly Uid[] {
    return this.#access.get(object + method) ?? [];
  }

  allow(object: Uid, access: Access): void {
    for (const [method, aces] of Object.entries(access)) this.#access.set(object + Method[method as MethodName], aces);
  }

  row(uid: Uid, cells: Cells, access: Access): Uid {
    const values = Object.entries(cells).flatMap(([column, cell]) =>
      cell === undefined ? [] : [[column, typeof cell === "object" ? cell : BigInt(cell)]],
    );
    this.rows.set(uid, { 0: uidBytes(uid), ...Object.fromEntries(values) });
    this.allow(uid, access);
    return uid;
  }

  /** Satisfied by any one of the authorities, and good for these columns only. */
  ace(uid: Uid, authorities: readonly Uid[], columns: readonly number[] = ALL_COLUMNS): Uid {
    this.#aces.push(uid);
    return this.row(
      uid,
      { [Column.ACE.BooleanExpr]: anyOf(...authorities), [Column.ACE.Columns]: columns.map(BigInt) },
      {},
    );
  }

  authorityClass(uid: Uid): void {
    this.#authorityRow(uid, { [Column.Authority.IsClass]: true }, {});
  }

  /** An authority that proves itself with a password, and the C_PIN row that holds it. */
  authority(
    uid: Uid,
    settings: { readonly of?: Uid; readonly enabled: boolean; readonly pin?: string; readonly tryLimit: number },
    access: { readonly authority?: Access; readonly pin?: Access },
  ): void {
    const { Class, Enabled, Operation, Credential } = Column.Authority;
    const { PIN, TryLimit, Tries, Persistence } = Column.C_PIN;
    const cells = {
      [Class]: uidBytes(settings.of ?? NULL_UID),
      [Enabled]: settings.enabled,
      [Operation]: PASSWORD_OPERATION,
      [Credential]: uidBytes(pinOf(uid)),
    };
    this.#authorityRow(uid, cells, access.authority ?? {});
    this.row(
      pinOf(uid),
      { [PIN]: ascii(settings.pin ?? ""), [TryLimit]: settings.tryLimit, [Tries]: 0, [Persistence]: false },
      access.pin ?? {},
    );
  }

  byteTable(uid: Uid, size: number, access: Access): void {
    this.byteTables.set(uid, size);
    this.allow(uid, access);
  }

  /** Makes the ACEs readable, and describes every table in the Table table. */
  finish(): this {
    for (const ace of this.#aces) this.allow(ace, { Get: [this.admins] });
    const present = new Set([...this.rows.keys(), ...this.byteTables.keys()].map(tableOf)).add("Table");
    for (const table of (Object.keys(Table) as TableName[]).filter((name) => present.has(name))) {
      const size = this.byteTables.get(rowOf(table, 0));
      const cells = { 1: ascii(table), [Column.Table.Kind]: size ? 2 : 1, [Column.Table.Rows]: size };
      this.row(Table.Table + Table[table], cells, { Get: [this.anybody] });
      if (!size) this.allow(rowOf(table, 0), { Next: [this.anybody] });
    }
    return this;
  }

  #authorityRow(uid: Uid, cells: Cells, access: Access): void {
    const { IsClass, Enabled } = Column.Authority;
    this.row(
      uid,
      { 1: ascii(uidName(uid)), [IsClass]: false, [Enabled]: true, ...cells },
      { Get: [this.admins], ...access },
    );
  }
}
