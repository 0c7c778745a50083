/** The form model as a form package (UEFI 2.10, 33.3.8). It is the reverse of form-set.ts and questions.ts. */
import { ascii, concat, le, NO_BYTES } from "../../efi/bytes.ts";
import { guidBytes } from "../../efi/guid.ts";
import {
  type Condition,
  type Expression,
  type Form,
  type FormSet,
  isQuestion,
  type Question,
  type Slot,
  type Statement,
  type Store,
  type StringId,
} from "../model.ts";
import { OPERATORS } from "./expressions.ts";
import { ALIGNMENTS, BIT_FIELD, EDK2_EXTENSION } from "./form-set.ts";
import { opcodeNamed } from "./opcodes.ts";
import { CHECKS, CONDITIONS, DISPLAYS, Flag } from "./questions.ts";

/** Gives the numbers under which strings will be in the string packages. */
export interface StringNumbers {
  of(id: StringId | undefined): number;
  /** For a text that has no id. */
  ofText(text: string): number;
}

const SCOPE = 0x80;
const BANNER = 1;
const EFI_STORE_ATTRIBUTES = 3;
/** The type of a default whose value is an expression. */
const OTHER_TYPE = 8;

const words = (...values: readonly number[]): Uint8Array => concat(...values.map((value) => le(2, value)));
const nameIn = (table: Readonly<Record<string, string>>, kind: string): string =>
  Object.keys(table).find((name) => table[name] === kind) ?? "";

function op(name: string, body: Uint8Array = NO_BYTES, scope?: readonly Uint8Array[]): Uint8Array {
  const head = concat(Uint8Array.of(opcodeNamed(name), (2 + body.length) | (scope ? SCOPE : 0)), body);
  return scope ? concat(head, ...scope, op("END")) : head;
}

function storeOp({ kind, id, guid, size, name }: Store): Uint8Array {
  if (kind === "name-value") return op("VARSTORE_NAME_VALUE", concat(words(id), guidBytes(guid)));
  const sizeAndName = concat(words(size), ascii(`${name}\0`));
  if (kind === "buffer") return op("VARSTORE", concat(guidBytes(guid), words(id), sizeAndName));
  return op("VARSTORE_EFI", concat(words(id), guidBytes(guid), le(4, EFI_STORE_ATTRIBUTES), sizeAndName));
}

/** A number that is not in whole bytes needs edk2's extension. */
function isBitField({ kind, slot }: Question): boolean {
  const isNumber = kind === "checkbox" || kind === "oneof" || kind === "numeric";
  return isNumber && slot !== undefined && (slot.offset % 8 !== 0 || ![8, 16, 32, 64].includes(slot.width));
}

type Postfix = [name: string, body?: Uint8Array][];

/** GET reads whole bytes, so a bit field is cut out of them. */
function slotOps({ store, offset, width }: Slot): Postfix {
  const shift = offset % 8;
  const type = Math.ceil(Math.log2(Math.ceil((shift + width) / 8)));
  const get: Postfix = [["GET", concat(words(store, offset >> 3), le(1, type))]];
  if (width === 8 << type) return get;
  return [
    ...get,
    ["UINT8", le(1, shift)],
    ["SHIFT_RIGHT"],
    ["UINT64", le(8, 2n ** BigInt(width) - 1n)],
    ["BITWISE_AND"],
  ];
}

class FormWriter {
  constructor(private readonly strings: StringNumbers) {}

  formSet({ guid, title, help, classGuids, stores, forms }: FormSet): Uint8Array {
    const header = concat(
      guidBytes(guid),
      this.#texts(title, help),
      le(1, classGuids.length),
      ...classGuids.map(guidBytes),
    );
    return op("FORM_SET", header, [...stores.map(storeOp), ...forms.map((form) => this.#form(form))]);
  }

  #form({ id, title, conditions, banners = [], items }: Form): Uint8Array {
    const content = [
      ...banners.map(({ text, line, align }) =>
        op(
          "GUID",
          concat(
            guidBytes(EDK2_EXTENSION),
            le(1, BANNER),
            this.#texts(text),
            words(line),
            le(1, ALIGNMENTS.indexOf(align)),
          ),
        ),
      ),
      ...items.flatMap((item) => (item.kind === "label" ? [] : this.#under(item.conditions, this.#statement(item)))),
    ];
    return this.#under(conditions, op("FORM", concat(words(id), this.#texts(title)), content));
  }

  #texts(...ids: readonly (StringId | undefined)[]): Uint8Array {
    return words(...ids.map((id) => this.strings.of(id)));
  }

  #under(conditions: readonly Condition[] = [], content: Uint8Array): Uint8Array {
    return conditions.reduceRight(
      (inner, { kind, test }) => op(nameIn(CONDITIONS, kind), NO_BYTES, [this.#expression(test), inner]),
      content,
    );
  }

  #statement(statement: Statement): Uint8Array {
    const texts = this.#texts(statement.prompt, statement.help);
    if (isQuestion(statement)) {
      const question = this.#question(statement, texts);
      return isBitField(statement) ? op("GUID", guidBytes(BIT_FIELD), [question]) : question;
    }
    if (statement.kind === "subtitle") return op("SUBTITLE", concat(texts, le(1, 0)));
    if (statement.kind === "text") return op("TEXT", concat(texts, this.#texts(statement.second)));
    return op("RESET_BUTTON", concat(texts, words(statement.defaultStore)));
  }

  #question(question: Question, texts: Uint8Array): Uint8Array {
    const { id, slot, defaults = [], checks = [], value } = question;
    const offset = slot?.name ? this.strings.of(slot.name) : (slot?.offset ?? 0) / (isBitField(question) ? 1 : 8);
    const flags = Object.entries(Flag).reduce(
      (all, [name, bit]) => all | (question[name as keyof typeof Flag] ? bit : 0),
      0,
    );
    const [name, own, options = []] = this.#own(question);
    return op(name, concat(texts, words(id, slot?.store ?? 0, offset), le(1, flags), own), [
      ...options,
      ...defaults.map(({ store, value }) =>
        op("DEFAULT", concat(words(store), le(1, OTHER_TYPE)), [this.#value(value)]),
      ),
      ...checks.map(({ kind, message, test }) =>
        op(nameIn(CHECKS, kind), concat(this.#texts(message), kind === "warning" ? le(1, 0) : NO_BYTES), [
          this.#expression(test),
        ]),
      ),
      ...(value ? [this.#value(value)] : []),
    ]);
  }

  /** The opcode of its kind, the fields that only this kind has, and its options. */
  #own(question: Question): [name: string, fields: Uint8Array, options?: Uint8Array[]] {
    const inBits = isBitField(question);
    const range = (size: number, display: number, limits: readonly bigint[]): Uint8Array =>
      concat(
        le(1, inBits ? (question.slot?.width ?? 0) | (display << 6) : Math.log2(size) | (display << 4)),
        ...limits.map((limit) => le(size, BigInt.asUintN(8 * size, limit))),
      );
    const options = (size: number): Uint8Array[] =>
      ("options" in question ? question.options : []).map(({ text, value, conditions }) =>
        this.#under(
          conditions,
          op("ONE_OF_OPTION", concat(this.#texts(text), Uint8Array.of(0, Math.log2(size)), le(size, value))),
        ),
      );
    switch (question.kind) {
      case "goto": {
        const target = words(question.form ?? 0, question.question ?? 0);
        return ["REF", question.formSet ? concat(target, guidBytes(question.formSet)) : target];
      }
      case "numeric": {
        const { size, display, minimum, maximum, step } = question;
        return ["NUMERIC", range(inBits ? 4 : size, DISPLAYS.indexOf(display), [minimum, maximum, step])];
      }
      case "oneof": {
        const size = inBits ? 4 : (question.slot?.width ?? 16) / 8;
        return ["ONE_OF", range(size, DISPLAYS.indexOf("unsigned"), [0n, -1n, 0n]), options(size)];
      }
      case "orderedlist":
        return ["ORDERED_LIST", Uint8Array.of(question.maxItems, 0), options(question.itemSize)];
      case "string":
        return ["STRING", Uint8Array.of(question.minSize, question.maxSize, 0)];
      case "password":
        return ["PASSWORD", words(question.minSize, question.maxSize)];
      case "action":
        return ["ACTION", words(0)];
      default:
        return [question.kind.toUpperCase(), le(1, 0)];
    }
  }

  #value(value: Expression): Uint8Array {
    return op("VALUE", NO_BYTES, [this.#expression(value)]);
  }

  /** The first opcode has the others in its scope. */
  #expression(expression: Expression): Uint8Array {
    const [[name, body] = ["UNDEFINED"], ...rest] = this.#postfix(expression);
    return op(name, body, rest.length > 0 ? rest.map(([each, fields]) => op(each, fields)) : undefined);
  }

  /** What none of postlock's own forms use becomes Undefined. */
  #postfix(expression: Expression): Postfix {
    if (expression.op === "slot") return slotOps(expression.slot);
    if (expression.op === "question") return [["QUESTION_REF1", words(expression.id)]];
    if (expression.op === "constant" && typeof expression.value === "bigint")
      return [["UINT64", le(8, expression.value)]];
    if (expression.op === "constant" && typeof expression.value === "string")
      return [["STRING_REF1", words(this.strings.ofText(expression.value))]];
    const name = Object.keys(OPERATORS).find((each) => OPERATORS[each]?.[0] === expression.op);
    if (!name || !("args" in expression) || expression.args.length > 2) return [["UNDEFINED"]];
    return [...expression.args.flatMap((arg) => this.#postfix(arg)), [name]];
  }
}

/** Without the package's header. */
export function writeForms(formSet: FormSet, strings: StringNumbers): Uint8Array {
  return new FormWriter(strings).formSet(formSet);
}
