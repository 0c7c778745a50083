import { textLayer } from "../efi/console.ts";
import { type Flow, readOneOf } from "../efi/flow.ts";
import { PLAIN, style } from "../efi/view.ts";
import type { BootServices } from "./services.ts";

/** Where a real PC counts down for a second or two, this one waits. */
export function* bootPrompt({ console }: BootServices): Flow<"setup" | "boot"> {
  const bright = style("white", "black");
  console.draw(
    textLayer([
      { x: 2, y: 1, text: "postlock simulated PC", style: bright },
      { x: 2, y: 2, text: "Power-on self test complete.", style: PLAIN },
      { x: 2, y: 5, text: "Press F2 to enter Setup, or Enter to boot.", style: bright },
    ]),
  );
  const key = yield* readOneOf("F2", "Enter");
  console.clear();
  return key === "F2" ? "setup" : "boot";
}
