import type { ReactElement } from "react";
import { paneBlock } from "./blocks.ts";
import { Placed } from "./Placed.tsx";
import type { Pane } from "./scene.ts";

/** Anything that is postlock's own and not the machine's. It covers all of its area. */
export function Panel({ pane, color }: { readonly pane: Pane; readonly color: boolean }): ReactElement {
  return <Placed {...paneBlock(pane, color)} />;
}
