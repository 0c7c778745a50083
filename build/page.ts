/** Makes the page that `postlock web` fills in: one HTML file that holds the program, xterm.js and a font. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { licenseNotices } from "./licenses.ts";
import { LIBRARY } from "./options.ts";

/** As much of Node, and of the packages that need it, as Ink touches while it draws into memory. */
const STAND_INS: Readonly<Record<string, string>> = {
  "node:process": "export const env = {}, cwd = () => ''; export default { env, cwd, stdin: {}, once() {}, off() {} };",
  "node:events": "export class EventEmitter { setMaxListeners() {} on() {} removeListener() {} emit() {} }",
  "node:stream": "export class Stream {}",
  "node:buffer": "export const Buffer = {};",
  "node:fs": "export const existsSync = () => false, readFileSync = () => '';",
  "node:os": "export default {};",
  "cli-cursor": "export default { show() {}, hide() {} };",
  "is-in-ci": "export default false;",
  "patch-console": "export default () => () => {};",
  "signal-exit": "export default () => () => {};",
  "stack-utils": "export default class { static nodeInternals() {} parseLine() {} }",
  "terminal-size": "export default () => ({ columns: 80, rows: 24 });",
};

const standIns: Plugin = {
  name: "stand-ins",
  setup(bundler): void {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

export const BROWSER = {
  ...LIBRARY,
  platform: "browser",
  target: ["chrome111", "firefox121", "safari16.4"],
  mainFields: ["browser", "module", "main"],
  minify: true,
  write: false,
  define: { "process.env.NODE_ENV": '"production"', fetch: "undefined" },
  loader: { ".ttf": "dataurl" },
} as const satisfies BuildOptions;

/**
 * A page from a disk cannot start a module as its worker, so the module's code becomes the body of a function.
 * V8 reads a `function` in brackets once, and would read an arrow function twice.
 * The first message may arrive while that is still waiting for Ink's layout engine.
 */
const WORKER = {
  ...BROWSER,
  plugins: [...BROWSER.plugins, standIns],
  supported: { "import-meta": false },
  logOverride: { "empty-import-meta": "silent" },
  banner: { js: '"use strict";const firstMessage=new Promise(r=>onmessage=r);(async function(){' },
  footer: { js: "})().catch(reportError);" },
} as const satisfies BuildOptions;

interface Bundle {
  readonly text: string;
  readonly inputs: readonly string[];
}

async function bundle(entry: string, options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({ ...options, entryPoints: [entry] });
  const text = outputFiles?.[0]?.text ?? "";
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} could not stand within an HTML element`);
  return { text, inputs: Object.keys(metafile?.inputs ?? {}) };
}

/** Nothing may be loaded or sent, and no script may run but our own. xterm.js writes styles of its own. */
function policyFor(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export async function pageTemplate(): Promise<string> {
  const parts = await Promise.all([
    bundle("src/web/worker/main.ts", WORKER),
    bundle("src/web/page/main.ts", { ...BROWSER, format: "iife" }),
    bundle("src/web/page/page.css", BROWSER),
  ]);
  const [worker, page, style] = parts;
  const licences = licenseNotices(parts.flatMap(({ inputs }) => inputs));
  const fields: Readonly<Record<string, string>> = {
    policy: policyFor(page.text),
    style: style.text,
    worker: worker.text,
    script: page.text,
    licences: `${readFileSync("LICENSE", "utf8")}\n${licences}`.replaceAll("<", "‹"),
  };
  return readFileSync("src/web/page.template", "utf8").replace(/\{\{build:(\w+)\}\}/g, (_, name) => fields[name] ?? "");
}
