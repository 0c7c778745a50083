import type { Pane } from "../../../components/scene.ts";
import type { Key } from "../../../engine/efi/keys.ts";
import type { Hint } from "../hint-bar.ts";
import { EMPTY, paragraph, piece } from "../lines.ts";
import type { Size } from "../program.ts";
import { centeredBox, type Overlay } from "./overlay.ts";

const WIDTH = 64;

/** Asks for a line of text. The first key typed replaces the suggestion. */
export class Prompt implements Overlay {
  readonly hints: readonly Hint[] = [
    ["Enter", "Done"],
    ["Esc", "Cancel"],
  ];
  #untouched = true;

  constructor(
    private readonly title: string,
    private readonly explanation: string,
    private text: string,
    private readonly done: (text: string) => void,
  ) {}

  pane(size: Size): Pane {
    const field = [piece(this.text.slice(1 - WIDTH), this.#untouched ? "selected" : "heading"), piece(" ", "selected")];
    return centeredBox(this.title, [...paragraph(this.explanation, WIDTH), EMPTY, field], WIDTH, size);
  }

  press(key: Key, close: () => void): void {
    if (key === "Esc" || (key === "Enter" && this.text.trim())) {
      close();
      if (key === "Enter") this.done(this.text.trim());
    } else if (key === "Backspace") this.text = [...this.text].slice(0, -1).join("");
    else if ([...key].length === 1) this.text = (this.#untouched ? "" : this.text) + key;
    this.#untouched = false;
  }
}
