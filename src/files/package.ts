import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A file that ships with postlock. This module runs from dist/ when it is bundled, and from src/files/ in tests. */
export function shipped(...path: string[]): string {
  const root = new URL(import.meta.url.endsWith(".ts") ? "../.." : "..", import.meta.url);
  return join(fileURLToPath(root), ...path);
}
