/** File names that match a pattern. */
import { RE2JS } from "re2js";
import { unlessFailing } from "../command-error.ts";
import type { Vfs } from "../files/vfs.ts";
import { refused } from "./refusal.ts";

const TOKEN = /\\(.)|(\[[!^]?\]?(?:\[:\w+:\]|[^\]\\])*\])|./gs;
const WILD = /^(?:[^\\]|\\.)*?(?:[*?]|\[.+\])/s;

/** Keeps text from being taken for a pattern. */
export function asIs(text: string): string {
  return text.replace(/[\\*?[\]]/g, "\\$&");
}

function withoutEscapes(pattern: string): string {
  return pattern.replace(/\\(.)/gs, "$1");
}

function compile(pattern: string): RE2JS {
  const source = pattern.replace(TOKEN, (all, escaped?: string, set?: string) => {
    if (set && set.length > 2) return set.replace(/^\[!/, "[^");
    if (all === "*") return ".*";
    return all === "?" ? "." : RE2JS.quote(escaped ?? all);
  });
  try {
    return RE2JS.compile(source);
  } catch {
    throw refused(`the pattern ${pattern}`);
  }
}

/** In order. A pattern that matches nothing stands for itself. */
export function glob(files: Vfs, pattern: string): string[] {
  if (!WILD.test(pattern)) return [withoutEscapes(pattern)];
  let found = [""];
  for (const [i, name] of pattern.split("/").entries()) {
    const matcher = WILD.test(name) ? compile(name) : undefined;
    found = found.flatMap((before) => {
      const folder = i === 0 ? "" : `${before}/`;
      if (!matcher) return folder + withoutEscapes(name);
      return (unlessFailing(() => files.list(folder || ".")) ?? [])
        .filter((each) => matcher.testExact(each.name) && (name.startsWith(".") || !each.name.startsWith(".")))
        .filter((each) => each.directory || i === pattern.split("/").length - 1)
        .map((each) => folder + each.name);
    });
  }
  const existing = WILD.test(pattern.replace(/.*\//s, ""))
    ? found
    : found.filter((path) => unlessFailing(() => files.stat(path)));
  return existing.length > 0 ? existing : [withoutEscapes(pattern)];
}
