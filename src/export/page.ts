/** A printable page with no script, and nothing to load. */
import { STYLE } from "./handout-style.ts";
import { type Markup, markup } from "./markup.ts";

export function paragraphs(text = ""): Markup[] {
  return text.split("\n").flatMap((part) => (part.trim() ? markup`<p>${part}</p>\n` : []));
}

export function items(list: readonly (Markup | string)[]): Markup[] {
  return list.map((item) => markup`<li>${item}</li>\n`);
}

export function page(
  title: string,
  body: Markup,
  footer = "Made with postlock, a simulated PC. Never type a real password into it.",
): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
<footer>${footer}</footer>
</body>
</html>
`.source;
}
