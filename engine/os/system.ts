import { type Console, textLayer } from "../efi/console.ts";
import { type Flow, readKey } from "../efi/flow.ts";
import { PLAIN, style } from "../efi/view.ts";
import type { Port } from "../platform/ports.ts";
import { openDevice } from "../platform/storage/open.ts";

export interface OsServices {
  readonly console: Console;
  ports(): readonly Port[];
}

/** An OS that tries to read each drive's first sector, and says what came of it. */
export class OperatingSystem {
  constructor(private readonly services: OsServices) {}

  *run(): Flow<never> {
    this.resume();
    for (;;) yield* readKey();
  }

  resume(): void {
    const { console, ports } = this.services;
    const drives = ports().flatMap((port, i) => {
      const readable = openDevice(port.link).read(0, 1) !== undefined;
      const verdict = style(readable ? "lightGreen" : "lightRed", "black");
      return [
        { x: 4, y: 3 + i, text: port.drive, style: PLAIN },
        { x: 24, y: 3 + i, text: readable ? "readable" : "locked", style: verdict },
      ];
    });
    console.draw(textLayer([{ x: 2, y: 1, text: "The OS is running.", style: style("white", "black") }, ...drives]));
  }
}
