import { Box } from "ink";
import type { ReactElement } from "react";
import { Monitor } from "./Monitor.tsx";
import { Panel } from "./Panel.tsx";
import type { Scene } from "./scene.ts";

export function App({ scene: { columns, rows, color, monitor, panes } }: { readonly scene: Scene }): ReactElement {
  return (
    <Box width={columns} height={rows}>
      {monitor && <Monitor {...monitor} color={color} />}
      {panes.map((pane) => (
        <Panel key={`${pane.title},${pane.x},${pane.y}`} pane={pane} color={color} />
      ))}
    </Box>
  );
}
