/**
 * The one form model. Every reader produces it and the browser runs it. It is plain data, so a build can embed it.
 * Names follow UEFI 2.10, chapter 33.
 */
import type { Guid } from "../efi/guid.ts";

/** A key into a string table: the token's name in VFR, its number in IFR. The empty key is the empty string. */
export type StringId = string;

/** Strings by language tag, then by id. */
export type Translations = Readonly<Record<string, Readonly<Record<StringId, string>>>>;

/**
 * Booleans are 0 and 1. A date or a time is its stored bytes read as one little-endian number. A list is the content
 * of an ordered list, without its terminating zeros.
 */
export type Value = bigint | string | readonly bigint[];

/** Where a question's value is kept. */
export interface Slot {
  readonly store: number;
  /** In bits, like `width`. Zero in a name-value store. */
  readonly offset: number;
  readonly width: number;
  /** The value's name, in a name-value store. */
  readonly name?: StringId;
}

export interface Store {
  readonly id: number;
  readonly kind: "buffer" | "efi" | "name-value";
  readonly name: string;
  readonly guid: Guid;
  /** In bytes. Zero for a name-value store. */
  readonly size: number;
  /** The structure's scalar members and arrays by dotted path, such as `Request.User`. Only VFR knows them. */
  readonly fields: Readonly<Record<string, Slot>>;
}

export type Operator =
  | "not"
  | "and"
  | "or"
  | "=="
  | "!="
  | "<"
  | "<="
  | ">"
  | ">="
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "&"
  | "|"
  | "~"
  | "<<"
  | ">>"
  /** The first argument equals one of the others. */
  | "in"
  /** Test, value if true, value if false. */
  | "cond"
  /** A value, then pairs of a match and its result. */
  | "map"
  /** The value of the question whose id the argument gives. */
  | "questionrefval"
  | "length"
  | "boolval"
  | "unintval"
  | "stringval"
  | "toupper"
  | "tolower"
  | "catenate"
  /** Pattern, text. */
  | "match"
  /** Text, what to find, start, and 1 to ignore letter case. */
  | "find"
  /** Text, start, length. */
  | "mid"
  /** Text, delimiters, index. */
  | "tok"
  /** Text, pairs of characters that bound ranges, start, and 1 to skip what is outside the ranges instead. */
  | "span";

export type Expression =
  | { readonly op: "constant"; readonly value: Value }
  | { readonly op: "string"; readonly id: StringId }
  | { readonly op: "question"; readonly id: number; readonly name?: string }
  /** A store's member that no question is bound to. */
  | { readonly op: "slot"; readonly slot: Slot; readonly name: string }
  /** The value of the question that the expression belongs to. */
  | { readonly op: "this" }
  /** Evaluates to Undefined: written so, or an operation that we do not support, which `what` names. */
  | { readonly op: "undefined"; readonly what?: string }
  | { readonly op: Operator; readonly args: readonly Expression[] };

/** An enclosing suppressif, grayoutif or disableif. */
export interface Condition {
  readonly kind: "suppress" | "grayout" | "disable";
  readonly test: Expression;
}

/** An inconsistentif, nosubmitif or warningif. */
export interface Check {
  readonly kind: "inconsistent" | "nosubmit" | "warning";
  readonly message: StringId;
  readonly test: Expression;
}

export const STANDARD_DEFAULTS = 0;
export const MANUFACTURING_DEFAULTS = 1;

/** A default for one default store. The DEFAULT flags of checkboxes and options become these too, listed last. */
export interface Default {
  readonly store: number;
  readonly value: Expression;
}

export interface Option {
  readonly text: StringId;
  readonly value: bigint;
  readonly conditions?: readonly Condition[];
}

export interface StatementBase {
  readonly prompt: StringId;
  readonly help?: StringId;
  /** Outermost first. */
  readonly conditions?: readonly Condition[];
  /** In the scope of a subtitle, and so indented. */
  readonly nested?: boolean;
  readonly locked?: boolean;
}

export interface QuestionBase extends StatementBase {
  /** Unique in the form set, and never zero. */
  readonly id: number;
  readonly name?: string;
  readonly slot?: Slot;
  /** INTERACTIVE: the driver hears of changes. */
  readonly callback?: boolean;
  readonly resetRequired?: boolean;
  readonly readOnly?: boolean;
  readonly defaults?: readonly Default[];
  readonly checks?: readonly Check[];
  /** Computes the value, which makes the question read-only. */
  readonly value?: Expression;
}

export interface Goto extends QuestionBase {
  readonly kind: "goto";
  /** Absent for the current form set. */
  readonly formSet?: Guid;
  /** Absent for the first form of `formSet` or, without that, the current form. */
  readonly form?: number;
  readonly question?: number;
}

export interface Numeric extends QuestionBase {
  readonly kind: "numeric";
  /** In bytes. */
  readonly size: number;
  readonly display: "signed" | "unsigned" | "hex";
  /** Negative numbers only where the display is signed. */
  readonly minimum: bigint;
  readonly maximum: bigint;
  readonly step: bigint;
}

export interface OneOf extends QuestionBase {
  readonly kind: "oneof";
  readonly options: readonly Option[];
}

export interface OrderedList extends QuestionBase {
  readonly kind: "orderedlist";
  readonly options: readonly Option[];
  readonly maxItems: number;
  /** In bytes. */
  readonly itemSize: number;
}

export interface TextQuestion extends QuestionBase {
  readonly kind: "string" | "password";
  /** In characters. */
  readonly minSize: number;
  readonly maxSize: number;
}

export interface DateOrTime extends QuestionBase {
  readonly kind: "date" | "time";
}

/** An action is also what VFR's `text` becomes with the INTERACTIVE flag. */
export interface PlainQuestion extends QuestionBase {
  readonly kind: "checkbox" | "action";
}

export type Question = Goto | Numeric | OneOf | OrderedList | TextQuestion | DateOrTime | PlainQuestion;

export type Statement =
  | Question
  | (StatementBase & { readonly kind: "subtitle" })
  | (StatementBase & { readonly kind: "text"; readonly second?: StringId })
  | (StatementBase & { readonly kind: "resetbutton"; readonly defaultStore: number });

/** A place where a driver inserts statements. They inherit its conditions. */
export interface Label {
  readonly kind: "label";
  readonly number: number;
  readonly conditions?: readonly Condition[];
}

/** A line of the front page's header. */
export interface Banner {
  readonly text: StringId;
  readonly line: number;
  readonly align: "left" | "center" | "right";
}

export interface Form {
  readonly id: number;
  readonly title: StringId;
  readonly conditions?: readonly Condition[];
  readonly modal?: boolean;
  readonly locked?: boolean;
  readonly banners?: readonly Banner[];
  readonly items: readonly (Statement | Label)[];
}

/** Something in the source that the browser will not act on. */
export interface Unsupported {
  readonly what: string;
  /** `file:line`, or an offset in a package. */
  readonly place: string;
}

export interface FormSet {
  readonly guid: Guid;
  readonly title: StringId;
  readonly help: StringId;
  readonly classGuids: readonly Guid[];
  readonly stores: readonly Store[];
  readonly forms: readonly Form[];
  readonly unsupported: readonly Unsupported[];
}

/** A form set with its strings: what a `.vfr` and its `.uni` compile to. */
export interface FormPackage {
  readonly formSet: FormSet;
  readonly strings: Translations;
}

/** Form sets of this class are listed in the Device Manager. It is the default class. */
export const PLATFORM_SETUP_CLASS: Guid = "93039971-8545-4b04-b45e-32eb8326040e";

/** The form set with this GUID or class is drawn with banners instead of a frame, and Esc does not leave it. */
export const FRONT_PAGE_CLASS: Guid = "9e0c30bc-3f06-4ba6-8288-09179b855dbe";

export function constant(value: bigint | number | boolean): Expression {
  return { op: "constant", value: BigInt(value) };
}

export function isQuestion(item: Statement | Label): item is Question {
  return "id" in item;
}

export function questionsOf(form: Form): Question[] {
  return form.items.filter(isQuestion);
}
