/** Where the inspector's three panes go. */
import type { Area } from "../../../engine/efi/view.ts";
import { DIAGRAM_HEIGHT } from "../../../engine/training/inspector/diagram.ts";
import type { Size } from "../program.ts";

export const BORDER_HEIGHT = 2;

const NARROWEST_LIST = 44;
const NARROWEST_DETAIL = 68;
const DIAGRAM_PANE = DIAGRAM_HEIGHT + 1 + BORDER_HEIGHT;

export type Areas = Partial<Record<"list" | "detail" | "diagram", Area>>;

export function areasFor({ columns, rows }: Size, opened: boolean, withDiagram: boolean): Areas {
  const height = rows - 1;
  const wide = columns >= NARROWEST_LIST + NARROWEST_DETAIL;
  const x = wide ? Math.min(columns - NARROWEST_DETAIL, Math.floor(columns / 2)) : 0;
  const whole = { x, y: 0, width: columns - x, height };
  const upper = { ...whole, height: height - DIAGRAM_PANE };
  const diagram = { ...whole, y: upper.height, height: DIAGRAM_PANE };
  if (!wide) return opened ? { detail: whole } : withDiagram ? { list: upper, diagram } : { list: whole };
  const list = { x: 0, y: 0, width: x, height };
  return withDiagram && !opened ? { list, detail: upper, diagram } : { list, detail: whole };
}
