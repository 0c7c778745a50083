import { type FSWatcher, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** An editor's save is several events, and the file is whole only after the last. */
const SETTLE_MS = 80;

/** Watches folders rather than files, since editors save by renaming. `files` may grow in `onSave`. */
export function watchFiles(files: ReadonlySet<string>, onSave: () => void): void {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  const changed = (path: string): void => {
    if (!/\.(uni|h)$/i.test(path) && ![...files].some((file) => resolve(file) === path)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      onSave();
      cover();
    }, SETTLE_MS);
  };
  const cover = (): void => {
    for (const folder of [...files].map((file) => dirname(resolve(file)))) {
      if (watchers.has(folder)) continue;
      watchers.set(
        folder,
        watch(folder, (_, name) => changed(join(folder, name ?? ""))).on("error", () => watchers.delete(folder)),
      );
    }
  };
  cover();
}
