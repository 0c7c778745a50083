import xterm from "@xterm/headless";
import { expect, test } from "vitest";
import { flatten } from "../engine/efi/view.ts";
import { parseScript } from "../engine/training/script/parse.ts";
import { ScriptRunner } from "../engine/training/script/runner.ts";
import { FrameDiffer } from "../src/terminal/frame-differ.ts";
import { Renderer } from "../src/terminal/render.tsx";
import { fitMonitor } from "../src/ui/fit.ts";
import { scriptOf, WALKTHROUGHS } from "./support/recordings.ts";

const EFI_INDEX = [0, 4, 2, 6, 1, 5, 3, 7, 8, 12, 10, 14, 9, 13, 11, 15];

function* viewsOf(name) {
  const runner = new ScriptRunner();
  for (const step of parseScript(scriptOf(name), name)) {
    runner.run(step);
    yield runner.machine.view();
  }
}

test.each(WALKTHROUGHS)(
  "in %s, the terminal shows what `run --json` reports, in as few changes as we send",
  async (name) => {
    const emulator = new xterm.Terminal({ cols: 80, rows: 25, allowProposedApi: true });
    const [renderer, differ] = [new Renderer(), new FrameDiffer()];
    for (const view of viewsOf(name)) {
      const frame = renderer.draw({ columns: 80, rows: 25, color: true, monitor: { view, hiddenRows: [] }, panes: [] });
      await new Promise<void>((done) => emulator.write(differ.update(frame), done));
      const cells = Array.from({ length: 25 }, (_, y) =>
        Array.from({ length: 80 }, (_, x) => emulator.buffer.active.getLine(y).getCell(x)),
      );
      const attribute = (cell) => EFI_INDEX[cell.getBgColor()].toString(16) + EFI_INDEX[cell.getFgColor()].toString(16);
      expect({
        text: cells.map((row) => row.map((cell) => cell.getChars()).join("")),
        colors: cells.map((row) => row.map(attribute).join("")),
      }).toEqual(flatten(view));
    }
  },
);

test.each(WALKTHROUGHS)("in %s, a terminal of 24 rows loses none of the firmware's text", (name) => {
  for (const view of viewsOf(name)) {
    const { monitor, flag = "" } = fitMonitor(view, [[], [], []], { columns: 80, rows: 24 });
    expect(monitor.hiddenRows).toHaveLength(5);
    const lost = monitor.hiddenRows.map((y) => flatten(view).text[y]).join("");
    expect(lost.replace(/[─┌┐└┘]/g, "").trim()).toBe(flag);
  }
});
