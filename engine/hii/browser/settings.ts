import type { PackageList } from "../database.ts";
import type { BrowserData } from "../driver.ts";
import { evaluate, holds, type Scope, sameValue } from "../evaluate.ts";
import {
  type Check,
  type Condition,
  type Form,
  isQuestion,
  type Option,
  type Question,
  STANDARD_DEFAULTS,
  type Value,
} from "../model.ts";
import { Struct } from "../struct.ts";
import { Storage } from "./storage.ts";

/** A computed value may refer to another, but not for ever. */
const MAX_VALUE_DEPTH = 4;

/** The values of an open form set: as edited, and as last saved. */
export class Settings {
  readonly #edited = new Storage();
  readonly #saved = new Storage();
  /** Decided when the user acts, and not when a driver rewrites the working copy. */
  readonly #changed = new Set<number>();
  #index: { revision: number; questions: Map<number, Question> } | undefined;
  #valueDepth = 0;

  readonly data: BrowserData = {
    read: (store) => this.#edited.readStore(store),
    write: (struct) => this.#edited.writeStore(struct),
  };

  constructor(readonly owner: PackageList) {
    const loaded = new Set<number>();
    for (const store of owner.formSet.stores.filter(({ kind }) => kind !== "name-value")) {
      const bytes = owner.driver.load?.(store);
      if (bytes) loaded.add(store.id);
      this.#edited.writeStore(new Struct(store, bytes));
      this.#saved.writeStore(new Struct(store, bytes));
    }
    const unloaded = this.questions().filter(({ slot }) => !slot || !loaded.has(slot.store));
    this.#applyDefaults(unloaded, STANDARD_DEFAULTS);
    for (const question of unloaded) this.#saved.write(question, this.#edited.read(question));
  }

  /** Of one form, or of the whole form set. */
  questions(form?: Form): Question[] {
    return (form ? [form] : this.owner.formSet.forms).flatMap((each) => this.owner.statements(each).filter(isQuestion));
  }

  get hasChanges(): boolean {
    return this.#changed.size > 0;
  }

  value(question: Question): Value {
    if (!question.value || this.#valueDepth >= MAX_VALUE_DEPTH) return this.#edited.read(question);
    this.#valueDepth++;
    const computed = evaluate(question.value, this.#scope());
    this.#valueDepth--;
    return computed ?? this.#edited.read(question);
  }

  /** Sets a value without its counting as a change. */
  write(question: Question, value: Value): void {
    this.#edited.write(question, value);
  }

  markChanged(question: Question): void {
    if (question.slot) this.#changed.add(question.id);
  }

  /** The question counts as changed if, and only if, it differs from what was saved. */
  compareWithSaved(question: Question): void {
    if (sameValue(this.#edited.read(question), this.#saved.read(question))) this.#changed.delete(question.id);
    else this.markChanged(question);
  }

  /** The first of an item's conditions of these kinds that holds. */
  condition(
    { conditions = [] }: { readonly conditions?: readonly Condition[] },
    ...kinds: Condition["kind"][]
  ): Condition | undefined {
    return conditions.find(({ kind, test }) => kinds.includes(kind) && holds(test, this.#scope()));
  }

  options(question: Question): Option[] {
    return "options" in question ? question.options.filter((each) => !this.condition(each, "suppress", "disable")) : [];
  }

  failedCheck(question: Question, kind: Check["kind"]): Check | undefined {
    return question.checks?.find(
      (check) => check.kind === kind && holds(check.test, this.#scope(this.value(question))),
    );
  }

  loadDefaults(store: number): void {
    const questions = this.questions();
    this.#applyDefaults(questions, store);
    for (const question of questions) this.compareWithSaved(question);
  }

  /** Saves one form, or the whole form set. Returns the questions that had changed. */
  submit(form?: Form): Question[] {
    const questions = this.questions(form);
    const changed = questions.filter(({ id }) => this.#changed.delete(id));
    if (changed.length === 0) return [];
    for (const question of questions) this.#saved.write(question, this.#edited.read(question));
    for (const store of this.owner.formSet.stores) {
      if (changed.some(({ slot }) => slot?.store === store.id)) this.owner.driver.save?.(this.#saved.readStore(store));
    }
    return changed;
  }

  /** Goes back to the saved values. Returns the questions that had changed. */
  discard(): Question[] {
    const questions = this.questions().filter(({ slot }) => slot);
    for (const question of questions) this.#edited.write(question, this.#saved.read(question));
    return questions.filter(({ id }) => this.#changed.delete(id));
  }

  #applyDefaults(questions: readonly Question[], store: number): void {
    for (const question of questions) {
      const value = this.condition(question, "disable") ? undefined : this.#defaultOf(question, store);
      if (value !== undefined) this.#edited.write(question, value);
    }
  }

  /** Hidden questions have defaults too, which is why F9 can make rows vanish that a driver had switched on. */
  #defaultOf(question: Question, store: number): Value | undefined {
    const { defaults = [] } = question;
    const fallback = question.kind === "checkbox" ? undefined : defaults.toSorted((a, b) => a.store - b.store)[0];
    const stated = defaults.find((each) => each.store === store) ?? fallback;
    if (stated) return evaluate(stated.value, this.#scope());
    switch (question.kind) {
      case "checkbox":
        return 0n;
      case "numeric":
        return question.minimum;
      case "oneof":
        return this.options(question)[0]?.value;
      case "orderedlist":
        return this.options(question)
          .slice(0, question.maxItems)
          .map((option) => option.value);
      default:
        return undefined;
    }
  }

  #scope(self?: Value): Scope {
    return {
      self,
      question: (id) => {
        const question = this.#question(id);
        return question && this.value(question);
      },
      slot: (slot) => this.#edited.readSlot(slot),
      string: (id) => this.owner.strings.get(id),
    };
  }

  #question(id: number): Question | undefined {
    const { revision } = this.owner;
    if (this.#index?.revision !== revision) {
      this.#index = { revision, questions: new Map(this.questions().map((each) => [each.id, each])) };
    }
    return this.#index.questions.get(id);
  }
}
