/** Joins the window to the program: keys, clicks and files go in, and frames and files come out. */
import { dispatcher, type PageData, type ToPage, type ToWorker } from "../messages.ts";
import { Busy } from "./busy.ts";
import { byId, toggleButton } from "./dom.ts";
import { downloadButtons, listenToFiles, save } from "./files.ts";
import { keyButtons } from "./key-buttons.ts";
import { onScreenKeyboard } from "./keyboard.ts";
import { listenToKeys, type Send } from "./keys.ts";
import type { LearningSystem } from "./learning-system.ts";
import { listenToPointer } from "./pointer.ts";
import { Program, reportFailure } from "./program.ts";
import { Screen } from "./screen.ts";
import { PageStorage } from "./storage.ts";
import { appendToLog } from "./transcript-log.ts";

const SCREEN_READER = "screen-reader";
const RESTART = "postlock starts again for this, and the machine is not saved. Go on?";

export class Page {
  readonly #screen: Screen;
  readonly #busy = new Busy(byId("busy"), () => this.#program.post({ type: "ping" }));
  readonly #downloads = downloadButtons((what) => this.#ask({ type: "download", what }));
  readonly #storage: PageStorage;
  #program: Program;
  #screenReader: boolean;
  #mouse = true;
  #unsaved = false;

  readonly #listener = dispatcher<ToPage>({
    write: ({ text }) => {
      this.#screen.xterm.write(text);
      if (this.#screenReader) appendToLog(byId("log"), text);
    },
    mouse: ({ on }) => {
      this.#mouse = on;
    },
    offers: ({ downloads, unsaved }) => {
      for (const [what, button] of this.#downloads) button.hidden = !downloads.includes(what);
      this.#unsaved = unsaved;
    },
    stored: (stored) => this.#storage.store(stored),
    file: ({ name, content }) => save(name, content),
    standing: ({ standing }) => this.system?.report(standing),
    "link-used": () => history.replaceState(null, "", location.pathname + location.search),
    working: () => this.#busy.watch(),
    pong: () => this.#busy.answered(),
    failed: ({ reason }) => reportFailure(reason),
  });

  constructor(
    program: Program,
    private readonly data: PageData,
    private readonly system?: LearningSystem,
  ) {
    this.#program = program;
    this.#storage = new PageStorage(!system);
    this.#screenReader = this.#storage.texts.has(SCREEN_READER);
    // The terminal gets the room that these leave.
    this.#addControls();
    this.#screen = new Screen(byId("screen"));
    this.#listen();
    this.#start();
  }

  #ask(message: ToWorker): void {
    this.#program.post(message);
    this.#busy.watch();
  }

  readonly #send: Send = (inputs) => this.#ask({ type: "input", inputs });

  #start(): void {
    const [screen, screenReader] = [this.#screen, this.#screenReader];
    screen.prepare(screenReader);
    byId("log").replaceChildren();
    const { data, system } = this;
    const [stored, link] = [this.#storage.texts, location.hash.slice(1)];
    this.#program.start(
      { data, size: screen.size, screenReader, stored, link, enrolment: system?.enrolment },
      this.#listener,
    );
    this.#busy.watch();
    screen.xterm.focus();
  }

  /** Ink cannot change its mode while it runs. Whatever survives a reload survives this. */
  #switchScreenReader(on: boolean): boolean {
    if (this.#unsaved && !confirm(RESTART)) return false;
    this.#screenReader = on;
    this.#storage.store({ type: "stored", key: SCREEN_READER, text: on ? "on" : undefined });
    this.#program.stop();
    this.#busy.end();
    this.#listener({ data: { type: "offers", downloads: [], unsaved: false } });
    this.#program = new Program();
    this.#start();
    return true;
  }

  #addControls(): void {
    const keyboard = byId("keyboard");
    keyboard.append(...onScreenKeyboard(this.#send, () => this.#screen.useDevicesKeyboard()));
    byId("keys").append(...keyButtons(this.#send));
    const open = listenToFiles((files) => {
      this.#ask({ type: "open", files });
      this.#screen.xterm.focus();
    });
    byId("tools").append(
      ...this.#downloads.values(),
      open,
      toggleButton("Keyboard", false, (on) => {
        keyboard.hidden = !on;
        return true;
      }),
      toggleButton("Screen reader", this.#screenReader, (on) => this.#switchScreenReader(on)),
    );
  }

  #listen(): void {
    listenToKeys(this.#screen.xterm, this.#send);
    listenToPointer(this.#screen, (inputs) => (this.#mouse ? this.#send(inputs) : undefined));
    this.#screen.resized.listen((size) => this.#ask({ type: "resize", size }));
    this.#storage.changed.listen((stored) => this.#program.post(stored));
    addEventListener("hashchange", () => this.#ask({ type: "link", link: location.hash.slice(1) }));
    addEventListener("beforeunload", (event) => {
      if (this.#unsaved || this.#storage.isBehind) event.preventDefault();
    });
  }
}
