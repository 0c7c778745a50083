/** The form browser: it follows links, calls drivers back, and saves or discards what the user changed. */
import type { Console } from "../../efi/console.ts";
import { type Flow, settle } from "../../efi/flow.ts";
import type { Key } from "../../efi/keys.ts";
import type { HiiDatabase, PackageList } from "../database.ts";
import type { ActionRequest } from "../driver.ts";
import { sameValue } from "../evaluate.ts";
import { type Form, type Goto, type Question, STANDARD_DEFAULTS, type Statement, type Value } from "../model.ts";
import browserStrings from "./browser.uni";
import { alert, dialog, type Surface } from "./dialogs.ts";
import { Display, type Intent } from "./display.ts";
import { editPassword } from "./edit-password.ts";
import { FORM_BODY } from "./geometry.ts";
import { buildPage } from "./page.ts";
import { Settings } from "./settings.ts";

/** A form on the way to the current one. Esc goes back along them. */
interface Visit {
  readonly owner: PackageList;
  readonly form: Form;
  cursor?: Statement;
}

export interface BrowserResult {
  /** A change was saved that applies only after a reset. */
  readonly resetRequired: boolean;
}

/** For those who study forms rather than use them. */
export interface Exploring {
  /** The form to start on. */
  readonly form: Form;
  /** Switches `state.revealed`, which shows the rows and forms that conditions hide. */
  readonly revealKey: Key;
  readonly state: { revealed: boolean };
  onForm(visit: Pick<Visit, "owner" | "form">): void;
}

/** Runs until the user leaves the first form of `start`, then clears the screen. */
export function browse(
  console: Console,
  database: HiiDatabase,
  start: PackageList,
  exploring?: Exploring,
): Flow<BrowserResult> {
  return new Browser({ console, strings: database.stringTable(browserStrings) }, database, start, exploring).run();
}

class Browser {
  #history: Visit[];
  #settings: Settings;
  /** The revision of the package that the settings were read from. */
  #revision: number;
  #resetRequired = false;

  constructor(
    private readonly surface: Surface,
    private readonly database: HiiDatabase,
    start: PackageList,
    private readonly exploring?: Exploring,
  ) {
    this.#history = (exploring ? [exploring.form] : start.formSet.forms.slice(0, 1)).map((form) => ({
      owner: start,
      form,
    }));
    this.#settings = new Settings(start);
    this.#revision = start.revision;
  }

  *run(): Flow<BrowserResult> {
    let display: Display | undefined;
    let opened: Visit | undefined;
    for (let visit = this.#history.at(-1); visit; visit = this.#history.at(-1)) {
      if (visit !== opened) visit.owner.driver.open?.(visit.form);
      this.#reloadIfStale(visit);
      if (visit !== opened) this.#retrieve(visit);
      opened = visit;
      yield* this.#repairChoices(visit);
      this.exploring?.onForm(visit);
      display = new Display(
        this.surface,
        buildPage(visit.form, this.#settings, this.exploring?.state.revealed),
        visit.cursor,
        display,
      );
      const intent = yield* display.interact(this.exploring?.revealKey);
      visit.cursor = display.cursor;
      yield* this.#carryOut(intent, visit);
    }
    this.surface.console.clear();
    return { resetRequired: this.#resetRequired };
  }

  #reloadIfStale({ owner }: Visit): void {
    const updated = owner.revision !== this.#revision && !this.#settings.hasChanges;
    if (owner !== this.#settings.owner || updated) this.#settings = new Settings(owner);
    this.#revision = owner.revision;
  }

  #retrieve(visit: Visit): void {
    const settings = this.#settings;
    for (const question of settings.questions(visit.form).filter(({ callback }) => callback)) {
      // The question's own value wins over whatever the driver writes into the working copy meanwhile.
      const before = settings.value(question);
      settings.write(question, visit.owner.driver.retrieve?.(question, settings.data) ?? before);
    }
    this.#reloadIfStale(visit);
  }

  /** A one-of whose value is none of its options falls back to the first. */
  *#repairChoices({ form }: Visit): Flow {
    const settings = this.#settings;
    for (const question of settings.questions(form)) {
      if (question.kind !== "oneof" || question.value || settings.condition(question, "suppress", "disable")) continue;
      const options = settings.options(question);
      if (!options[0] || options.some(({ value }) => value === settings.value(question))) continue;
      yield* alert(this.surface, this.surface.strings.get("MISMATCH"));
      settings.write(question, options[0].value);
      settings.compareWithSaved(question);
    }
  }

  *#carryOut(intent: Intent, visit: Visit): Flow {
    switch (intent.kind) {
      case "leave":
        return yield* this.#goTo(this.#history.slice(0, -1));
      case "reveal":
        if (this.exploring) this.exploring.state.revealed = !this.exploring.state.revealed;
        return;
      case "save":
        return void (yield* this.#submit());
      case "defaults":
        return this.#settings.loadDefaults(STANDARD_DEFAULTS);
      case "set":
        return yield* this.#change(intent.question, intent.value, visit);
      case "activate": {
        const { statement } = intent;
        if (statement.kind === "resetbutton") this.#settings.loadDefaults(statement.defaultStore);
        else if (statement.kind === "password") yield* editPassword(this.surface, FORM_BODY, statement, this.#settings);
        else if (statement.kind === "goto") yield* this.#follow(statement, visit);
        else if (statement.kind === "action") yield* this.#change(statement, 0n, visit);
      }
    }
  }

  *#driverAllows(question: Question, value: Value): Flow<boolean> {
    const { owner, data } = this.#settings;
    return !question.callback || (yield* settle(owner.driver.changing?.(question, value, data) ?? true));
  }

  *#tellDriver(question: Question): Flow<ActionRequest | undefined> {
    const settings = this.#settings;
    if (!question.callback) return undefined;
    return yield* settle(settings.owner.driver.changed?.(question, settings.value(question), settings.data));
  }

  *#change(question: Question, value: Value, visit: Visit): Flow {
    const settings = this.#settings;
    if (!(yield* this.#driverAllows(question, value))) return;
    const before = settings.value(question);
    settings.write(question, value);
    const inconsistent = settings.failedCheck(question, "inconsistent");
    const objection = inconsistent ?? settings.failedCheck(question, "warning");
    if (objection) yield* alert(this.surface, visit.owner.strings.get(objection.message));
    if (inconsistent) return settings.write(question, before);
    if (question.slot && sameValue(before, value)) return;

    settings.markChanged(question);
    const request = yield* this.#tellDriver(question);
    if (request === "apply") yield* this.#submit(visit.form);
    settings.compareWithSaved(question);
    this.#resetRequired ||= Boolean(question.resetRequired && !question.slot);
    if (request === "back") yield* this.#goTo(this.#history.slice(0, -1));
    if (request === "quit") yield* this.#goTo([]);
    if (request === "exit") {
      yield* this.#discard();
      yield* this.#goTo(this.#history.slice(0, this.#history.findLastIndex(({ owner }) => owner !== visit.owner) + 1));
    }
  }

  *#follow(link: Goto, from: Visit): Flow {
    if (!(yield* this.#driverAllows(link, 0n))) return;
    const owner = link.formSet ? this.database.find(link.formSet) : from.owner;
    const forms = owner?.formSet.forms ?? [];
    const byDefault = link.formSet ? forms[0] : from.form;
    const form = link.form ? forms.find(({ id }) => id === link.form) : byDefault;
    if (!owner || !form) return yield* alert(this.surface, this.surface.strings.get("NO_FORM"));
    if (
      owner === from.owner &&
      !this.exploring?.state.revealed &&
      this.#settings.condition(form, "suppress", "disable")
    ) {
      return yield* alert(this.surface, this.surface.strings.get("SUPPRESSED"));
    }
    // A link to a form that is already open goes back to it.
    const open = this.#history.findIndex((visit) => visit.form === form);
    const history = open < 0 ? [...this.#history, { owner, form }] : this.#history.slice(0, open + 1);
    const target = owner.statements(form).find((statement) => "id" in statement && statement.id === link.question);
    yield* this.#goTo(history);
    const arrived = this.#history.at(-1);
    if (target && arrived?.form === form) arrived.cursor = target;
  }

  /** Changes may be carried from form to form, but not out of their form set. */
  *#goTo(history: Visit[]): Flow {
    if (history.at(-1)?.owner !== this.#settings.owner && this.#settings.hasChanges) {
      const { strings } = this.surface;
      const key = yield* dialog(this.surface, [strings.get("ASK_LEAVE"), strings.get("LEAVE_KEYS")], "y", "n", "Esc");
      if (key === "Esc" || (key === "y" && !(yield* this.#submit()))) return;
      if (key === "n") yield* this.#discard();
    }
    this.#history = history;
  }

  *#submit(form?: Form): Flow<boolean> {
    const settings = this.#settings;
    const [objection] = settings.questions(form).flatMap((each) => settings.failedCheck(each, "nosubmit") ?? []);
    if (objection && settings.hasChanges) {
      yield* alert(this.surface, settings.owner.strings.get(objection.message));
      return false;
    }
    if (settings.submit(form).some((question) => question.resetRequired)) this.#resetRequired = true;
    return true;
  }

  /** Drivers act on a change at once, so they are told when it is taken back. */
  *#discard(): Flow {
    for (const question of this.#settings.discard()) yield* this.#tellDriver(question);
  }
}
