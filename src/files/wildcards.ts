/** Windows' shells hand `*.json` to a program as it was typed, and leave it to find the files. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function matches(path: string): string[] {
  const pattern = basename(path);
  if (!/[*?]/.test(pattern) || existsSync(path)) return [];
  const source = pattern
    .replace(/[^\w*?]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const fits = new RegExp(`^(?!\\.)${source}$`, "i");
  const folder = path.slice(0, path.lastIndexOf(pattern));
  return namesIn(dirname(path)).flatMap((name) => (fits.test(name) ? folder + name : []));
}

/** A pattern that matches nothing stays, so that it is reported as a missing file. */
export function withWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = matches(path);
    return found.length > 0 ? found : path;
  });
}
