import type { Guid } from "../efi/guid.ts";
import type { FormDriver } from "./driver.ts";
import type { KeyboardName } from "./keyboard.ts";
import type { Form, FormPackage, FormSet, Statement, Store, Translations } from "./model.ts";
import { ENGLISH, type Placeholder, StringTable } from "./strings.ts";

/** A driver's forms and strings, as installed. */
export class PackageList {
  readonly #inserted = new Map<number, readonly Statement[]>();
  #revision = 0;

  constructor(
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

export class HiiDatabase {
  language: string = ENGLISH;
  /** No other layout is installed, whatever is printed on the keys. */
  readonly keyboard: KeyboardName = "us";
  readonly #packages: PackageList[] = [];

  constructor(private readonly placeholder?: Placeholder) {}

  install({ formSet, strings }: FormPackage, driver: FormDriver = {}): PackageList {
    const installed = new PackageList(formSet, this.stringTable(strings), driver);
    this.#packages.push(installed);
    return installed;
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
