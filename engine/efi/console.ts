import { postScreen } from "./post-screen.ts";
import type { Area, Layer, Span, Style, View } from "./view.ts";

/** The single line around the edge of an area. */
export function frame({ x, y, width, height }: Area, style: Style): Span[] {
  const rule = "─".repeat(width - 2);
  const sides = Array.from({ length: height - 2 }, (_, i) => y + 1 + i).flatMap((row) => [
    { x, y: row, text: "│", style },
    { x: x + width - 1, y: row, text: "│", style },
  ]);
  return [{ x, y, text: `┌${rule}┐`, style }, ...sides, { x, y: y + height - 1, text: `└${rule}┘`, style }];
}

function covers(upper: Area, lower: Area): boolean {
  return (
    upper.x <= lower.x &&
    upper.y <= lower.y &&
    upper.x + upper.width >= lower.x + lower.width &&
    upper.y + upper.height >= lower.y + lower.height
  );
}

const BLANK: Layer = postScreen([]);

/**
 * The text console. As on a real one, what is drawn stays until something covers it: a narrow popup leaves the edges
 * of a wider one in view.
 */
export class Console {
  #layers: readonly Layer[] = [BLANK];

  clear(): void {
    this.draw(BLANK);
  }

  /** Leaves what they stood on. */
  removePopUps(): void {
    this.#layers = this.#layers.filter(({ kind }) => kind !== "popup");
  }

  draw(layer: Layer): void {
    this.#layers = [...this.#layers.filter((lower) => !covers(layer, lower)), layer];
  }

  view(): View {
    return { layers: this.#layers };
  }
}
