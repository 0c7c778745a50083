import { Box } from "ink";
import type { ReactElement } from "react";
import { Monitor } from "./Monitor.tsx";
import { Panel } from "./Panel.tsx";
import { WantedRows } from "./Placed.tsx";
import type { Scene } from "./scene.ts";

interface Props {
  readonly scene: Scene;
  /** Which of its rows to draw. */
  readonly rows: readonly number[];
}

export function App({ scene: { columns, color, monitor, panes }, rows }: Props): ReactElement {
  return (
    <WantedRows value={rows}>
      <Box width={columns} height={rows.length}>
        {monitor && <Monitor {...monitor} color={color} />}
        {panes.map((pane) => (
          <Panel key={`${pane.title},${pane.x},${pane.y}`} pane={pane} color={color} />
        ))}
      </Box>
    </WantedRows>
  );
}
