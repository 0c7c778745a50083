/** Foreign forms, installed with no driver behind them but one that remembers what is saved. */
import { Console } from "../../../engine/efi/console.ts";
import type { Flow } from "../../../engine/efi/flow.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { browse } from "../../../engine/hii/browser/browser.ts";
import { HiiDatabase, type PackageList } from "../../../engine/hii/database.ts";
import type { FormDriver } from "../../../engine/hii/driver.ts";
import type { Findings } from "../../../engine/hii/ifr/binary.ts";
import { constant, type Form, type FormSet, STANDARD_DEFAULTS } from "../../../engine/hii/model.ts";
import { tokenName } from "../../forms/report.ts";

export const REVEAL_KEY: Key = "r";

export interface Location {
  readonly owner: PackageList;
  readonly form: Form;
}

function memory(): FormDriver {
  const saved = new Map<number, Uint8Array>();
  return { load: ({ id }) => saved.get(id), save: ({ store, bytes }) => void saved.set(store.id, bytes) };
}

/** A date or a time would come from the clock chip. */
function withClock(formSet: FormSet, now: Date): FormSet {
  const values = {
    date: now.getFullYear() + ((now.getMonth() + 1) << 16) + (now.getDate() << 24),
    time: now.getHours() + (now.getMinutes() << 8) + (now.getSeconds() << 16),
  };
  const forms = formSet.forms.map((form) => ({
    ...form,
    items: form.items.map((item) =>
      (item.kind === "date" || item.kind === "time") && !item.defaults?.length
        ? {
            ...item,
            defaults: [{ store: STANDARD_DEFAULTS, value: constant(values[item.kind]) }],
          }
        : item,
    ),
  }));
  return { ...formSet, forms };
}

export class Viewer {
  readonly console = new Console();
  readonly database = new HiiDatabase(tokenName);
  readonly owners: readonly PackageList[];
  /** Undefined while no form is open. */
  location: Location | undefined;
  #flow: Flow<unknown> | undefined;

  constructor(
    readonly findings: Findings,
    readonly exploring: { revealed: boolean },
  ) {
    this.owners = findings.packages.map(({ formSet, strings }) =>
      this.database.install({ formSet: withClock(formSet, new Date()), strings }, memory()),
    );
  }

  open({ owner, form }: Location): void {
    const onForm = (location: Location): void => {
      this.location = location;
    };
    this.#flow = browse(this.console, this.database, owner, {
      form,
      revealKey: REVEAL_KEY,
      state: this.exploring,
      onForm,
    });
    this.press("");
  }

  press(key: Key): void {
    if (this.#flow?.next(key).done) this.location = undefined;
  }
}
