/** An IFR question, with the options, defaults and checks in its scope. */
import { chunks, isZero } from "../../efi/bytes.ts";
import {
  type Check,
  type Condition,
  constant,
  type Default,
  type Expression,
  MANUFACTURING_DEFAULTS,
  type Option,
  type Question,
  type QuestionBase,
  type Slot,
  STANDARD_DEFAULTS,
  type Store,
} from "../model.ts";
import { readBits } from "../struct.ts";
import { type ExpressionReader, isExpression } from "./expressions.ts";
import type { Op } from "./opcodes.ts";

/** What a question needs of its form set. */
export interface Context {
  readonly expressions: ExpressionReader;
  readonly stores: ReadonlyMap<number, Store>;
  report(what: string, op: Op): void;
}

export const CONDITIONS: Readonly<Record<string, Condition["kind"]>> = {
  SUPPRESS_IF: "suppress",
  GRAY_OUT_IF: "grayout",
  DISABLE_IF: "disable",
};
export const CHECKS: Readonly<Record<string, Check["kind"]>> = {
  INCONSISTENT_IF: "inconsistent",
  NO_SUBMIT_IF: "nosubmit",
  WARNING_IF: "warning",
};

export const Flag = { readOnly: 0x01, callback: 0x04, resetRequired: 0x10 } as const;
const ValueType = { string: 7, buffer: 0x0b } as const;
/** By type: four integers, a boolean, a time and a date. */
const VALUE_SIZES = [1, 2, 4, 8, 1, 3, 4];
export const DISPLAYS = ["signed", "unsigned", "hex", "hex"] as const;

/** Where a question's own fields begin. */
const OWN = 11;

class Scope {
  readonly options: Option[] = [];
  readonly defaults: Default[] = [];
  readonly flagged: Default[] = [];
  readonly checks: Check[] = [];
  readonly #lists: [store: number, bytes: Uint8Array][] = [];
  itemSize = 1;
  value: Expression | undefined;
  locked = false;

  constructor(
    private readonly context: Context,
    question: Op,
  ) {
    this.#read(question.children, []);
    for (const [store, bytes] of this.#lists) {
      const items = chunks(bytes, this.itemSize).map((item) => readBits(item, 0, item.length * 8));
      this.defaults.push({ store, value: { op: "constant", value: items.filter(Boolean) } });
    }
  }

  #read(ops: readonly Op[], conditions: readonly Condition[]): void {
    const { expressions, report } = this.context;
    for (const op of ops.filter((each) => !isExpression(each))) {
      const [condition, check] = [CONDITIONS[op.name], CHECKS[op.name]];
      if (condition) this.#read(op.children, [...conditions, { kind: condition, test: expressions.read(op) }]);
      else if (check) this.checks.push({ kind: check, message: op.string(0), test: expressions.read(op) });
      else if (op.name === "ONE_OF_OPTION") this.#option(op, conditions);
      else if (op.name === "DEFAULT") this.#default(op);
      else if (op.name === "VALUE") this.value = expressions.read(op);
      else if (op.name === "LOCKED") this.locked = true;
      else report(`${op.name} in a question`, op);
    }
  }

  #option(op: Op, conditions: readonly Condition[]): void {
    const stores = [STANDARD_DEFAULTS, MANUFACTURING_DEFAULTS].filter((store) => op.u8(2) & (0x10 << store));
    if (op.u8(3) === ValueType.buffer) {
      for (const store of stores) this.#lists.push([store, op.body.subarray(4)]);
      return;
    }
    this.itemSize = VALUE_SIZES[op.u8(3)] ?? 1;
    const value = op.big(4, this.itemSize);
    this.options.push({ text: op.string(0), value, conditions });
    for (const store of stores) this.flagged.push({ store, value: constant(value) });
  }

  #default(op: Op): void {
    const [store, type] = [op.u16(0), op.u8(2)];
    const computed = op.children.find(({ name }) => name === "VALUE");
    const size = VALUE_SIZES[type];
    if (type === ValueType.buffer) this.#lists.push([store, op.body.subarray(3)]);
    else if (type === ValueType.string) this.defaults.push({ store, value: { op: "string", id: op.string(3) } });
    else if (computed) this.defaults.push({ store, value: this.context.expressions.read(computed) });
    else if (size) this.defaults.push({ store, value: constant(op.big(3, size)) });
    else this.context.report(`a default of type ${type}`, op);
  }
}

/** What is particular to each kind, and how many bits its value takes. */
type Own<Q extends Question = Question> = Q extends Question ? Omit<Q, keyof QuestionBase> : never;
type Reader = (op: Op, scope: Scope, inBits: boolean, context: Context) => readonly [Own, width: number];

function numberFormat(op: Op, inBits: boolean): { width: number; size: number; display: (typeof DISPLAYS)[number] } {
  const flags = op.u8(OWN);
  const size = inBits ? 4 : 1 << (flags & 3);
  return { size, width: inBits ? flags & 0x3f : size * 8, display: DISPLAYS[(flags >> (inBits ? 6 : 4)) & 3] ?? "hex" };
}

const clock =
  (kind: "date" | "time", width: number): Reader =>
  (op, _scope, _inBits, { report }) => {
    if (op.u8(OWN) & 0x27) report(`a ${kind} that hides a part or sets the wake-up alarm`, op);
    return [{ kind }, op.u8(OWN) & 0x30 ? 0 : width];
  };

const READERS: Readonly<Record<string, Reader>> = {
  ACTION: (op, _scope, _inBits, { report }) => {
    if (op.u16(OWN)) report("an action's configuration string", op);
    return [{ kind: "action" }, 0];
  },
  CHECKBOX: (op, scope, inBits) => {
    for (const store of [STANDARD_DEFAULTS, MANUFACTURING_DEFAULTS]) {
      if (op.u8(OWN) & (1 << store)) scope.flagged.push({ store, value: constant(1) });
    }
    return [{ kind: "checkbox" }, inBits ? 1 : 8];
  },
  ONE_OF: (op, { options }, inBits) => [{ kind: "oneof", options }, numberFormat(op, inBits).width],
  NUMERIC: (op, _scope, inBits) => {
    const { size, width, display } = numberFormat(op, inBits);
    const limit = (index: number): bigint =>
      (display === "signed" ? BigInt.asIntN : BigInt.asUintN)(size * 8, op.big(OWN + 1 + index * size, size));
    return [
      { kind: "numeric", size, display, minimum: limit(0), maximum: limit(1), step: op.big(OWN + 1 + 2 * size, size) },
      width,
    ];
  },
  STRING: (op) => [{ kind: "string", minSize: op.u8(OWN), maxSize: op.u8(OWN + 1) }, op.u8(OWN + 1) * 16],
  PASSWORD: (op) => [{ kind: "password", minSize: op.u16(OWN), maxSize: op.u16(OWN + 2) }, op.u16(OWN + 2) * 16],
  ORDERED_LIST: (op, { options, itemSize }) => [
    { kind: "orderedlist", options, maxItems: op.u8(OWN), itemSize },
    op.u8(OWN) * itemSize * 8,
  ],
  DATE: clock("date", 32),
  TIME: clock("time", 24),
  REF: (op, _scope, _inBits, { report }) => {
    if (op.body.length <= OWN) report("a link whose target a driver supplies", op);
    if (op.u16(OWN + 20)) report("a link's device path", op);
    const formSet = isZero(op.body.subarray(OWN + 4, OWN + 20)) ? undefined : op.guid(OWN + 4);
    return [{ kind: "goto", form: op.u16(OWN) || undefined, question: op.u16(OWN + 2) || undefined, formSet }, 0];
  },
};

function slotOf(op: Op, width: number, inBits: boolean, { stores, report }: Context): Slot | undefined {
  if (width === 0 || op.u16(6) === 0) return undefined;
  const store = stores.get(op.u16(6));
  if (store?.kind === "name-value") return { store: store.id, offset: 0, width, name: op.string(8) };
  const offset = op.u16(8) * (inBits ? 1 : 8);
  if (store && offset + width <= store.size * 8) return { store: store.id, offset, width };
  report("a question that lies outside its store, and so is not saved", op);
  return undefined;
}

/** Undefined if the opcode is no question. `inBits` is set in the scope of edk2's opcode for bit fields. */
export function readQuestion(op: Op, inBits: boolean, context: Context): Question | undefined {
  const reader = READERS[op.name];
  if (!reader) return undefined;
  const scope = new Scope(context, op);
  const [own, width] = reader(op, scope, inBits, context);
  const flags = op.u8(10);
  return {
    ...own,
    prompt: op.string(0),
    help: op.string(2),
    // A question may do without an id, and no 16-bit one can clash with this.
    id: op.u16(4) || 0x10000 + op.offset,
    slot: slotOf(op, width, inBits, context),
    readOnly: Boolean(flags & Flag.readOnly),
    callback: Boolean(flags & Flag.callback),
    resetRequired: Boolean(flags & Flag.resetRequired),
    defaults: [...scope.defaults, ...scope.flagged],
    checks: scope.checks,
    value: scope.value,
    locked: scope.locked,
  };
}
