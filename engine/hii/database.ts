import type { Guid } from "../efi/guid.ts";
import { Signal } from "../efi/signal.ts";
import type { Status } from "../efi/status.ts";
import type { FormDriver } from "./driver.ts";
import type { KeyboardName } from "./keyboard.ts";
import type { Form, FormPackage, FormSet, Statement, Store, Translations } from "./model.ts";
import { ENGLISH, type Placeholder, StringTable } from "./strings.ts";

/** A driver's forms and strings, as installed. */
export class PackageList {
  readonly #inserted = new Map<number, readonly Statement[]>();
  #revision = 0;
  /** Its keyboard package. */
  layouts: readonly KeyboardName[] = [];

  constructor(
    readonly handle: number,
    readonly formSet: FormSet,
    readonly strings: StringTable,
    readonly driver: FormDriver,
  ) {}

  /** Counts updates. After one, the browser reads the driver's stores again, unless that would lose an edit. */
  get revision(): number {
    return this.#revision;
  }

  /** Replaces what stands at a label. */
  update(label: number, statements: readonly Statement[]): void {
    this.#inserted.set(label, statements);
    this.markUpdated();
  }

  markUpdated(): void {
    this.#revision++;
  }

  statements(form: Form): Statement[] {
    return form.items.flatMap((item) => {
      if (item.kind !== "label") return [item];
      const { conditions } = item;
      const inserted = this.#inserted.get(item.number) ?? [];
      return conditions
        ? inserted.map((each) => ({ ...each, conditions: [...conditions, ...(each.conditions ?? [])] }))
        : inserted;
    });
  }
}

/** The store of a form set that has just one. */
export function onlyStore({ formSet }: FormPackage): Store {
  const [store] = formSet.stores;
  if (!store) throw new Error(`form set ${formSet.guid} has no store`);
  return store;
}

/** It comes after a list has been installed, but before one is removed or exported. */
export interface Notice {
  readonly type: "new" | "remove" | "export";
  readonly list: PackageList;
}

/** EFI_HII_DATABASE_PROTOCOL (UEFI 2.10, 34.8). */
export class HiiDatabase {
  language: string = ENGLISH;
  readonly notices = new Signal<Notice>();
  readonly keyboardSet = new Signal<KeyboardName>();
  #keyboard: KeyboardName = "us";
  #packages: PackageList[] = [];
  #lastHandle = 0;

  constructor(private readonly placeholder?: Placeholder) {}

  /** The layout by which keys are read, whatever is printed on them. */
  get keyboard(): KeyboardName {
    return this.#keyboard;
  }

  setKeyboard(layout: KeyboardName): Status {
    if (!this.layouts().includes(layout)) return "NOT_FOUND";
    this.#keyboard = layout;
    this.keyboardSet.emit(layout);
    return "SUCCESS";
  }

  layouts(): KeyboardName[] {
    return this.#packages.flatMap(({ layouts }) => layouts);
  }

  install({ formSet, strings }: FormPackage, driver: FormDriver = {}): PackageList {
    const list = new PackageList(++this.#lastHandle, formSet, this.stringTable(strings), driver);
    this.#packages.push(list);
    this.notices.emit({ type: "new", list });
    return list;
  }

  remove(list: PackageList): void {
    this.notices.emit({ type: "remove", list });
    this.#packages = this.#packages.filter((each) => each !== list);
  }

  lists(): readonly PackageList[] {
    return this.#packages;
  }

  /** Strings that follow the database's language. */
  stringTable(translations: Translations): StringTable {
    return new StringTable(translations, () => this.language, this.placeholder);
  }

  find(formSet: Guid): PackageList | undefined {
    return this.#packages.find((each) => each.formSet.guid === formSet);
  }

  /** In the order of installation. */
  ofClass(classGuid: Guid): PackageList[] {
    return this.#packages.filter((each) => each.formSet.classGuids.includes(classGuid));
  }
}
