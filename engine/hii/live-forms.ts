/** Forms whose lists a driver fills. Each has a label with its own id, and is filled as it opens and after every change. */
import { type Flow, type MaybeFlow, settle } from "../efi/flow.ts";
import type { HiiDatabase, PackageList } from "./database.ts";
import type { ActionRequest } from "./driver.ts";
import {
  type FormPackage,
  type Option,
  type QuestionBase,
  STANDARD_DEFAULTS,
  type Statement,
  type StringId,
  type Value,
} from "./model.ts";

// biome-ignore lint/suspicious/noConfusingVoidType: most handlers have no return statement
type Handler<T> = (value: T) => MaybeFlow<ActionRequest | void>;

export interface Wording {
  readonly label: string;
  readonly help?: string;
}

const IDS_A_LIST = 0x1000;

/** The id of the string that goes with a name such as `enrol-self`. */
export function stringId(name: string): StringId {
  return name.toUpperCase().replaceAll("-", "_");
}

export class Rows {
  readonly statements: Statement[] = [];
  readonly handlers = new Map<number, Handler<Value>>();
  #strings = 0;

  constructor(
    private readonly owner: PackageList,
    private readonly form: number,
    private firstId: number,
  ) {}

  /** Makes these rows other than those before, so that the highlight starts again at the top. */
  renumber(generation: number): void {
    this.firstId += (generation % 8) * (IDS_A_LIST / 8);
  }

  note(text = ""): void {
    this.statements.push({ kind: "subtitle", prompt: this.#string(text) });
  }

  fact(wording: Wording, value = ""): void {
    this.statements.push({ kind: "text", ...this.#base(wording), second: this.#string(value) });
  }

  action(wording: Wording, run: Handler<void>): void {
    this.statements.push({ kind: "action", ...this.#question(wording, () => run()) });
  }

  /** `before` stops the link by returning "back". */
  link(wording: Wording, form: number, before: Handler<void>): void {
    this.statements.push({ kind: "goto", form, ...this.#question(wording, () => before()) });
  }

  checkbox(wording: Wording, value: boolean, set: Handler<boolean>): void {
    this.statements.push({ kind: "checkbox", ...this.#question(wording, (now) => set(Boolean(now)), BigInt(value)) });
  }

  text(wording: Wording, value: string, maxSize: number, set: Handler<string>): void {
    const base = this.#question(wording, (now) => set(String(now)), value);
    this.statements.push({ kind: "string", minSize: 1, maxSize, ...base });
  }

  choice<T>(wording: Wording, choices: readonly (readonly [T, string])[], value: T, set: Handler<T>): void {
    const chosen = BigInt(
      Math.max(
        0,
        choices.findIndex(([each]) => each === value),
      ) + 1,
    );
    const base = this.#question(wording, (now) => set(choices[Number(now) - 1]?.[0] ?? value), chosen);
    this.statements.push({ kind: "oneof", options: this.#options(choices), ...base });
  }

  order<T>(wording: Wording, choices: readonly (readonly [T, string])[], set: Handler<T[]>): void {
    const reorder = (now: Value): T[] =>
      (now as bigint[]).flatMap((place) => choices.slice(Number(place) - 1, Number(place)).map(([each]) => each));
    const base = this.#question(wording, (now) => set(reorder(now)));
    this.statements.push({
      kind: "orderedlist",
      options: this.#options(choices),
      maxItems: choices.length,
      itemSize: 2,
      ...base,
    });
  }

  #string(text: string): StringId {
    return this.owner.strings.set(`${this.form}.${this.#strings++}`, text);
  }

  /** From 1, since a zero ends an ordered list. */
  #options(choices: readonly (readonly [unknown, string])[]): Option[] {
    return choices.map(([, text], i) => ({ text: this.#string(text), value: BigInt(i + 1) }));
  }

  #base({ label, help = "" }: Wording): Pick<QuestionBase, "prompt" | "help"> {
    return { prompt: this.#string(label), help: this.#string(help) };
  }

  /** Such a question has no storage, so its default is how it gets its value. */
  #question(wording: Wording, handler: Handler<Value>, value?: Value): QuestionBase {
    const id = this.firstId + this.statements.length;
    this.handlers.set(id, handler);
    const defaults =
      value === undefined ? [] : [{ store: STANDARD_DEFAULTS, value: { op: "constant" as const, value } }];
    return { ...this.#base(wording), id, callback: true, defaults };
  }
}

/** `fillers` are by form id. */
export function installLive(
  hii: HiiDatabase,
  forms: FormPackage,
  fillers: Readonly<Record<number, (rows: Rows) => void>>,
): PackageList {
  let showing: { readonly form: number; readonly rows: Rows } | undefined;
  const rowsOf = (form: number): Rows => {
    const rows = new Rows(installed, form, form * IDS_A_LIST);
    fillers[form]?.(rows);
    installed.update(form, rows.statements);
    return rows;
  };
  const fill = (form: number): void => {
    showing = { form, rows: rowsOf(form) };
  };
  function* handle(id: number, value: Value): Flow<ActionRequest | undefined> {
    return (yield* settle(showing?.rows.handlers.get(id)?.(value))) ?? undefined;
  }
  const installed: PackageList = hii.install(forms, {
    open: ({ id }) => fill(id),
    *changing({ kind, id }, value): Flow<boolean> {
      return kind !== "goto" || (yield* handle(id, value)) !== "back";
    },
    *changed({ id }, value): Flow<ActionRequest | undefined> {
      const request = yield* handle(id, value);
      if (showing && !request) fill(showing.form);
      return request;
    },
  });
  const stopListening = hii.notices.listen(({ type, list }) => {
    if (list !== installed) return;
    if (type === "export") for (const form of Object.keys(fillers)) rowsOf(Number(form));
    if (type === "remove") stopListening();
  });
  return installed;
}
