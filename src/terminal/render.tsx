import { Writable } from "node:stream";
import { type Instance, render } from "ink";
import { App } from "../../components/App.tsx";
import { rowKeys } from "../../components/blocks.ts";
import type { Scene } from "../../components/scene.ts";

const ROWS_REMEMBERED = 2000;

/** Runs Ink into memory. Ink's time goes by the cell, so it is given only the rows that it has not drawn lately. */
export class Renderer {
  readonly #drawn = new Map<string, string>();
  #output = "";
  #ink: Instance | undefined;
  readonly #sink = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (output: string, _encoding, done) => {
        this.#output = output;
        done();
      },
    }),
    { columns: 0, rows: 0 },
  );

  /** The whole frame, as text with colour codes. */
  draw(scene: Scene): string {
    if (this.#drawn.size > ROWS_REMEMBERED) this.#drawn.clear();
    const keys = rowKeys(scene);
    const fresh = keys.flatMap((key, y) => (this.#drawn.has(key) || keys.indexOf(key) < y ? [] : y));
    const lines = fresh.length > 0 ? this.#render(scene, fresh).split("\n") : [];
    for (const [i, y] of fresh.entries()) this.#drawn.set(keys[y] ?? "", lines[i] ?? "");
    return keys.map((key) => this.#drawn.get(key)).join("\n");
  }

  #render(scene: Scene, rows: readonly number[]): string {
    Object.assign(this.#sink, { columns: scene.columns, rows: scene.rows });
    const app = <App scene={scene} rows={rows} />;
    // In debug mode Ink writes every frame whole and at once, whether or not CI is set.
    const options = { debug: true, patchConsole: false, exitOnCtrlC: false, isScreenReaderEnabled: false };
    if (this.#ink) this.#ink.rerender(app);
    else this.#ink = render(app, { ...options, stdout: this.#sink as NodeJS.WriteStream });
    return this.#output;
  }
}
