/** Turns a form package into the form model. */
import { fromAscii, hex } from "../../efi/bytes.ts";
import { GUID_SIZE, type Guid } from "../../efi/guid.ts";
import type { Banner, Condition, Form, FormSet, Label, Statement, Store, Unsupported } from "../model.ts";
import { ExpressionReader, isExpression } from "./expressions.ts";
import { type Op, readOps } from "./opcodes.ts";
import { CONDITIONS, type Context, readQuestion } from "./questions.ts";

export const EDK2_EXTENSION: Guid = "0f0b1735-87a0-4193-b266-538c38af48ce";
export const BIT_FIELD: Guid = "82ddd68b-9163-4187-9b27-20a8fd60a71d";
const EXTENSIONS = ["label", "banner", "timeout", "class", "subclass"];
/** A default store's declaration only names a number that defaults use, and classes only sort form sets into menus. */
const WITHOUT_EFFECT = ["DEFAULTSTORE", "class", "subclass"];
export const ALIGNMENTS = ["left", "center", "right"] as const;

/** What the opcodes around a statement do to it. */
interface Enclosure {
  readonly conditions: readonly Condition[];
  readonly nested?: boolean;
  readonly inBits?: boolean;
}

interface Draft {
  readonly items: (Statement | Label)[];
  readonly banners: Banner[];
  modal?: boolean;
  locked?: boolean;
}

function storeOf(op: Op): Store | undefined {
  const name = (at: number): string => fromAscii(op.body.subarray(at)).replace(/\0.*/s, "");
  if (op.name === "VARSTORE")
    return { kind: "buffer", id: op.u16(16), guid: op.guid(0), size: op.u16(18), name: name(20), fields: {} };
  if (op.name === "VARSTORE_EFI")
    return { kind: "efi", id: op.u16(0), guid: op.guid(2), size: op.u16(22), name: name(24), fields: {} };
  if (op.name === "VARSTORE_NAME_VALUE")
    return { kind: "name-value", id: op.u16(0), guid: op.guid(2), size: 0, name: "", fields: {} };
  return undefined;
}

function extensionOf(op: Op): string | undefined {
  if (op.name !== "GUID") return undefined;
  return (op.guid(0) === EDK2_EXTENSION && EXTENSIONS[op.u8(GUID_SIZE)]) || `the extension ${op.guid(0)}`;
}

class FormSetReader implements Context {
  readonly stores = new Map<number, Store>();
  readonly forms: Form[] = [];
  readonly unsupported: Unsupported[] = [];
  readonly report = (what: string, op: Op): void =>
    void this.unsupported.push({ what, place: `${this.place}+0x${hex(op.offset)}` });
  readonly expressions = new ExpressionReader(this.report);

  constructor(private readonly place: string) {}

  /** `form` is absent between forms. */
  read(ops: readonly Op[], within: Enclosure, form?: Draft): void {
    for (const op of ops.filter((each) => !isExpression(each))) {
      const kind = CONDITIONS[op.name];
      const store = storeOf(op);
      if (kind)
        this.read(
          op.children,
          { ...within, conditions: [...within.conditions, { kind, test: this.expressions.read(op) }] },
          form,
        );
      else if (store) this.stores.set(store.id, store);
      else if (op.name === "RULE") this.expressions.defineRule(op);
      else if (op.name === "FORM" || op.name === "FORM_MAP") this.#form(op, within);
      else if (!WITHOUT_EFFECT.includes(extensionOf(op) ?? op.name) && !(form && this.#statement(op, within, form))) {
        this.report(extensionOf(op) ?? op.name, op);
        this.read(op.children, within, form);
      }
    }
  }

  #form(op: Op, { conditions }: Enclosure): void {
    const draft: Draft = { items: [], banners: [] };
    this.read(op.children, { conditions: [] }, draft);
    this.forms.push({ id: op.u16(0), title: op.string(2), conditions, ...draft });
  }

  /** False if the opcode is none that belongs in a form. */
  #statement(op: Op, within: Enclosure, form: Draft): boolean {
    const { conditions, nested, inBits = false } = within;
    const base = { prompt: op.string(0), help: op.string(2), conditions, nested };
    const question = readQuestion(op, inBits, this);
    if (question) {
      form.items.push({ ...question, conditions, nested });
      return true;
    }
    const extension = extensionOf(op);
    if (op.name === "SUBTITLE") form.items.push({ kind: "subtitle", ...base });
    else if (op.name === "TEXT") form.items.push({ kind: "text", ...base, second: op.string(4) });
    else if (op.name === "RESET_BUTTON") form.items.push({ kind: "resetbutton", ...base, defaultStore: op.u16(4) });
    else if (op.name === "MODAL_TAG") form.modal = true;
    else if (op.name === "LOCKED") form.locked = true;
    else if (extension === "label") form.items.push({ kind: "label", number: op.u16(17), conditions });
    else if (extension === "banner")
      form.banners.push({ text: op.string(17), line: op.u16(19), align: ALIGNMENTS[op.u8(21)] ?? "left" });
    else if (op.name !== "GUID" || op.guid(0) !== BIT_FIELD) return false;
    this.read(op.children, { conditions, nested: nested || op.name === "SUBTITLE", inBits: op.name === "GUID" }, form);
    return true;
  }
}

/** `bytes` is a whole form package, and `place` names it in reports. Throws an InputError if it is damaged. */
export function readFormPackage(bytes: Uint8Array, place: string): FormSet[] {
  return readOps(bytes, 4)
    .filter(({ name }) => name === "FORM_SET")
    .map((op) => {
      const reader = new FormSetReader(place);
      reader.read(op.children, { conditions: [] });
      return {
        guid: op.guid(0),
        title: op.string(16),
        help: op.string(18),
        classGuids: Array.from({ length: op.u8(20) & 3 }, (_, i) => op.guid(21 + i * GUID_SIZE)),
        stores: [...reader.stores.values()],
        forms: reader.forms,
        unsupported: reader.unsupported,
      };
    });
}
