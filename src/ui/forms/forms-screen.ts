/** `postlock forms`: a list of all forms, and the browser on one of them. */
import { basename } from "node:path";
import { hex } from "../../../engine/efi/bytes.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import { plural } from "../../../engine/efi/text.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import type { Findings } from "../../../engine/hii/ifr/binary.ts";
import { oneLine, unsupportedLines } from "../../forms/report.ts";
import { fitMonitor } from "../fit.ts";
import type { Hint } from "../hint-bar.ts";
import { paragraph, piece } from "../lines.ts";
import { type ListItem, ListScreen } from "../list-screen.ts";
import type { Size } from "../program.ts";
import type { Screen, ScreenLayout, Shell } from "../shell.ts";
import { REVEAL_KEY, Viewer } from "./viewer.ts";

const MOST_REPORTS_SHOWN = 1000;

export class FormsScreen implements Screen {
  /** Why the file as last saved could not be loaded. */
  failure: string | undefined;
  #viewer: Viewer;
  #list: ListScreen;
  #listing = false;

  constructor(
    private readonly shell: Shell,
    private readonly file: string,
    findings: Findings,
  ) {
    this.#viewer = new Viewer(findings, { revealed: false });
    this.#list = this.#makeList();
    if (findings.packages.length === 1) this.#reopen();
  }

  /** Stays on the same form, if it is still there. */
  reload(findings: Findings): void {
    const { location, exploring } = this.#viewer;
    this.failure = undefined;
    this.#viewer = new Viewer(findings, exploring);
    this.#list = this.#makeList();
    if (location) this.#reopen(location.form.id);
  }

  layout(size: Size): ScreenLayout {
    const { console, location, exploring } = this.#viewer;
    const count = this.#viewer.findings.packages.reduce(
      (sum, { formSet }) => sum + formSet.unsupported.length,
      this.#viewer.findings.problems.length,
    );
    const reports: Hint[] = count > 0 ? [["!", `${count} not supported`]] : [];
    const notes = this.failure ? paragraph(`Not reloaded. ${this.failure}`, COLUMNS, "bad") : [];
    if (location && !this.#listing) {
      const hints: Hint[] = [
        ["Tab", "All forms"],
        [REVEAL_KEY, `${exploring.revealed ? "Hide" : "Reveal"} hidden rows`],
        ...reports,
        ["Ctrl+C", "Quit"],
      ];
      return { ...fitMonitor(console.view(), notes, size), hints };
    }
    const { panes, hints } = this.#list.layout(size);
    const below = { x: 0, y: size.rows - 1 - notes.length, width: COLUMNS, height: notes.length, lines: notes };
    return { panes: notes.length > 0 ? [...panes, below] : panes, hints: [...hints, ...reports] };
  }

  press(key: Key): void {
    const viewer = this.#viewer;
    const typing = viewer.location && !this.#listing && viewer.console.view().layers.at(-1)?.asks;
    if (key === "!" && !typing)
      this.shell.tell(
        "Not supported",
        unsupportedLines(viewer.findings)
          .slice(0, MOST_REPORTS_SHOWN)
          .join("\n")
          .replaceAll(this.file, basename(this.file)) || "Nothing.",
      );
    else if (key === "Tab" || key === "Ctrl+O") this.#listing = !this.#listing && viewer.location !== undefined;
    else if (viewer.location && !this.#listing) viewer.press(key);
    else this.#list.press(key);
  }

  #reopen(id?: number): void {
    const [owner] = this.#viewer.owners;
    const form = owner?.formSet.forms.find((each) => each.id === id) ?? owner?.formSet.forms[0];
    if (owner && form) this.#viewer.open({ owner, form });
  }

  #makeList(): ListScreen {
    const viewer = this.#viewer;
    const items = viewer.owners.flatMap((owner, i): ListItem[] => {
      const { formSet, strings } = owner;
      const source = viewer.findings.packages[i]?.source;
      const forms = formSet.forms.map((form) => ({
        label: `0x${hex(form.id, 4)}  ${oneLine(strings.get(form.title)).slice(0, 56)}`,
        about: `${formSet.guid}\n${strings.get(formSet.help)}`,
        run: () => {
          this.#listing = false;
          viewer.open({ owner, form });
        },
      }));
      return [{ label: oneLine(strings.get(formSet.title)) + (source ? `  (${source})` : "") }, ...forms];
    });
    return new ListScreen({
      heading: () => [
        [piece(this.file.slice(-50), "heading"), piece(`  ${plural(viewer.owners.length, "form set")}`, "dim")],
      ],
      items: () => items,
      back: ["Quit", this.shell.quit],
    });
  }
}
