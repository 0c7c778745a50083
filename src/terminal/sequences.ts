import type { Point } from "../../engine/efi/view.ts";

export const HIDE_CURSOR = "\x1b[?25l";
export const SHOW_CURSOR = "\x1b[?25h";

/** Shows the cursor there, if anywhere. */
export function cursorAt(point: Point | undefined): string {
  return point ? `\x1b[${point.y + 1};${point.x + 1}H${SHOW_CURSOR}` : "";
}
