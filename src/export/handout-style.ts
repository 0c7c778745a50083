import { markup } from "./markup.ts";

export const STYLE = markup`
body { max-width: 46rem; margin: 3rem auto; padding: 0 1.25rem; font: 1rem/1.55 system-ui, sans-serif;
  color: #1c2128; background: #fff; overflow-wrap: anywhere; }
h1 { margin: 0 0 1rem; font-size: 2rem; line-height: 1.2; }
h2 { margin: 1.25rem 0 .5rem; font-size: 1.15rem; break-after: avoid; }
h3 { margin: 1rem 0 0; font-size: 1rem; break-after: avoid; }
p, ol, ul { margin: .5rem 0; }
section { margin-top: 1.75rem; padding-top: 1.25rem; border-top: 1px solid #d5d9e0; break-inside: avoid; }
section > h2 { margin-top: 0; }
section.long { break-inside: auto; }
svg { display: block; width: 100%; height: auto; margin: .9rem 0; }
kbd, code { padding: .1em .4em; border-radius: 4px; background: #f0f2f5; font: .9em ui-monospace, monospace; }
kbd { border: 1px solid #b8bec8; border-bottom-width: 2px; }
code { white-space: pre-wrap; }
table { margin: 1.25rem 0; border-collapse: collapse; font-size: .9rem; overflow-wrap: normal; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid #d5d9e0; text-align: right; }
th:first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: normal; }
.blank { margin-bottom: 1rem; break-inside: avoid; }
.blank hr { height: 1.8rem; margin: 0; border: 0; border-bottom: 1px solid #8b919c; }
.blank p + hr { height: 1.2rem; }
footer { margin-top: 2.5rem; color: #5b6370; font-size: .85rem; }
.coach { padding: .5rem .9rem; border-left: 4px solid #1b8794; background: #eef8f9; }
.warning { border-color: #b98200; background: #fdf6e3; }
.danger { border-color: #c4322a; background: #fdeeed; }
@page { margin: 15mm; }
@media print {
  html { font-size: 10pt; }
  body { max-width: none; margin: 0; }
  section { margin-top: 1rem; padding-top: .75rem; }
  .narrow { width: 125mm; }
}
`;
