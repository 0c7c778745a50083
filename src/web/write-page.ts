/** Fills in the page that the build has made. */
import { readFileSync } from "node:fs";
import { markup } from "../export/markup.ts";
import { shipped } from "../files/package.ts";
import type { PageData } from "./messages.ts";

export function writePage(title: string, data: PageData): string {
  // Within a script element, only "<" could end the text or begin a comment (HTML, 4.12.1.3).
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const fields: Readonly<Record<string, string>> = { title: markup`${title}`.source, data: json };
  const template = readFileSync(shipped("dist", "page.html"), "utf8");
  return template.replace(/\{\{postlock:(\w+)\}\}/g, (_, name: string) => fields[name] ?? "");
}
