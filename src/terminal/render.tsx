import { Writable } from "node:stream";
import { type Instance, render } from "ink";
import { App } from "../../components/App.tsx";
import type { Scene } from "../../components/scene.ts";

/** Runs Ink into memory, and returns each frame as text with colour codes. */
export class Renderer {
  #frame = "";
  #ink: Instance | undefined;
  readonly #sink = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _encoding, done) => {
        this.#frame = frame;
        done();
      },
    }),
    { columns: 0, rows: 0 },
  );

  draw(scene: Scene): string {
    Object.assign(this.#sink, { columns: scene.columns, rows: scene.rows });
    const app = <App scene={scene} />;
    if (this.#ink) this.#ink.rerender(app);
    else {
      // In debug mode Ink writes every frame whole and at once, whether or not CI is set.
      const stdout = this.#sink as NodeJS.WriteStream;
      this.#ink = render(app, {
        stdout,
        debug: true,
        patchConsole: false,
        exitOnCtrlC: false,
        isScreenReaderEnabled: false,
      });
    }
    return this.#frame;
  }
}
