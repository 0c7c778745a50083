import type { Guid } from "../../efi/guid.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { MANUFACTURING_DEFAULTS, type Slot, STANDARD_DEFAULTS, type Store, type StringId } from "../model.ts";
import type { Cursor } from "./cursor.ts";
import { readConstantExpression } from "./integer.ts";
import { fault, type Token } from "./lexer.ts";
import { Budget, MAX_FIELDS, MAX_NAME_LENGTH } from "./limits.ts";
import { recordOf } from "./records.ts";
import type { Member, Type } from "./types.ts";

/** Such as `Config.Ports[2].Speed`. */
export interface Path {
  readonly root: Token;
  readonly steps: readonly (string | number)[];
  readonly text: string;
}

/** What a path leads to. */
export interface Storage {
  readonly path: Path;
  readonly slot: Slot;
  /** Absent in a name-value store, whose values take the type of their question. */
  readonly type?: Type;
  /** The same for every way to write the path. */
  readonly key: string;
}

export interface StoreDeclaration {
  readonly at: Token;
  readonly kind: Store["kind"];
  readonly id?: number;
  readonly name: string;
  readonly guid: Guid;
  readonly typeName?: string;
  readonly type?: Type;
  readonly valueNames?: readonly StringId[];
}

function spellStep(step: string | number): string {
  return typeof step === "string" ? `.${step}` : `[${step}]`;
}

export function readPath(cursor: Cursor): Path {
  const root = cursor.name();
  const steps: (string | number)[] = [];
  while (cursor.at(".") || cursor.at("[")) {
    if (cursor.accept(".")) steps.push(cursor.name("a member's name").text);
    else steps.push(Number(cursor.enclosed("[", () => readConstantExpression(cursor), "]")));
  }
  return { root, steps, text: root.text + steps.map(spellStep).join("") };
}

function follow({ root, steps }: Path, whole: Type): Member {
  let [type, offset, reached] = [whole, 0, root.text];
  for (const step of steps) {
    if (typeof step === "string") {
      const members = type.kind === "record" ? type.members : new Map<string, Member>();
      const member = members.get(step);
      if (!member) throw fault(root, `${reached} has no member "${step}"${didYouMean(step, [...members.keys()])}`);
      [type, offset] = [member.type, offset + member.offset];
    } else {
      if (type.kind !== "array") throw fault(root, `${reached} is not an array`);
      if (step < 0 || step >= type.length) throw fault(root, `${reached} has ${type.length} elements, so no [${step}]`);
      [type, offset] = [type.element, offset + step * type.element.width];
    }
    reached += spellStep(step);
  }
  return { type, offset };
}

/** The variable stores and default stores declared so far. */
export class Stores {
  readonly all: Store[] = [];
  readonly defaults = new Map([
    ["StandardDefault", STANDARD_DEFAULTS],
    ["ManufacturingDefault", MANUFACTURING_DEFAULTS],
  ]);
  private readonly byName = new Map<string, StoreDeclaration & { readonly id: number }>();
  private readonly byTypeName = new Map<string, string>();
  private readonly ids = new Set<number>();
  private nextId = 1;
  private readonly fieldBudget = new Budget(MAX_FIELDS, "members in all stores");

  add(declaration: StoreDeclaration): void {
    const { at, kind, name, guid, type, typeName } = declaration;
    while (this.ids.has(this.nextId)) this.nextId++;
    const id = declaration.id || this.nextId;
    if (this.ids.has(id)) throw fault(at, `the store id ${id} is already in use`);
    if (this.byName.has(name)) throw fault(at, `the store "${name}" is declared twice`);
    this.ids.add(id);
    this.byName.set(name, { ...declaration, id });
    if (typeName && !this.byTypeName.has(typeName)) this.byTypeName.set(typeName, name);
    const fields = recordOf(type ? this.fieldsOf(type, id, at) : []);
    this.all.push({ id, kind, name, guid, size: (type?.width ?? 0) / 8, fields });
  }

  /** Older sources name a store by its type. */
  resolve(path: Path): Storage {
    const { root, steps } = path;
    const store = this.byName.get(root.text) ?? this.byName.get(this.byTypeName.get(root.text) ?? "");
    if (!store) throw fault(root, `unknown store "${root.text}"${didYouMean(root.text, [...this.byName.keys()])}`);
    const key = store.id + steps.map(spellStep).join("");
    if (store.type) {
      const { type, offset } = follow(path, store.type);
      return { path, key, type, slot: { store: store.id, offset, width: type.width } };
    }
    const { valueNames = [] } = store;
    const name = steps.length === 1 && typeof steps[0] === "number" ? valueNames[steps[0]] : undefined;
    if (name === undefined) throw fault(root, `${root.text} needs an index from [0] to [${valueNames.length - 1}]`);
    return { path, key, slot: { store: store.id, offset: 0, width: 0, name } };
  }

  defaultStore(name: Token): number {
    const id = this.defaults.get(name.text);
    if (id !== undefined) return id;
    throw fault(name, `unknown default store "${name.text}"${didYouMean(name.text, [...this.defaults.keys()])}`);
  }

  private fieldsOf(whole: Type, store: number, at: Token): [string, Slot][] {
    const fields: [string, Slot][] = [];
    const visit = (path: string, type: Type, offset: number): void => {
      this.fieldBudget.spend(1, at.place);
      if (path.length > MAX_NAME_LENGTH)
        throw fault(at, `a member's path is longer than ${MAX_NAME_LENGTH} characters`);
      if (type.kind === "record") {
        for (const [name, member] of type.members)
          visit(path ? `${path}.${name}` : name, member.type, offset + member.offset);
        return;
      }
      if (path) fields.push([path, { store, offset, width: type.width }]);
      if (type.kind === "array" && type.element.kind !== "scalar") {
        for (let i = 0; i < type.length; i++) visit(`${path}[${i}]`, type.element, offset + i * type.element.width);
      }
    };
    visit("", whole, 0);
    return fields;
  }
}
