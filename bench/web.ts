/** The web page in Chromium, beside a page with xterm.js alone, and beside the terminal. */
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import { BROWSER } from "../build/page.ts";
import { CHROMIUM_FLAGS } from "./chromium.ts";
import { type Figure, inTurns, median, ratio } from "./figures.ts";
import { DOWN, inDeviceManager, type Programs, UP } from "./terminal.ts";

const STARTS = 15;
const KEYS = 200;
const MOST_MB = 3;
const QUIET_MS = 45;

/** Runs in the page. xterm.js changes its rows in the animation frame that paints them. */
const STOPWATCH = `
  const times = (window.times = { key: 0, paint: 0 });
  addEventListener("keydown", (event) => Object.assign(times, { key: event.timeStamp, paint: 0 }), true);
  new MutationObserver(() => {
    const rows = document.querySelector(".xterm-rows");
    if (!times.paint && rows?.textContent.trim()) times.paint = performance.now();
  }).observe(document, { childList: true, subtree: true });`;

async function sinceKey(page: Page): Promise<number> {
  // Playwright's own way of waiting uses eval, which the page's policy forbids.
  while (!(await page.evaluate("times.paint"))) await sleep(QUIET_MS);
  return page.evaluate("times.paint - times.key");
}

async function open(browser: Browser, file: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 650 } });
  await page.addInitScript(STOPWATCH);
  await page.goto(pathToFileURL(file).href);
  return page;
}

async function firstFrame(browser: Browser, file: string): Promise<number> {
  const page = await open(browser, file);
  const ms = await sinceKey(page);
  await page.close();
  return ms;
}

async function keyToPaint(browser: Browser, file: string, postlock: string): Promise<Figure> {
  const [page, terminal] = [await open(browser, file), await inDeviceManager(postlock, 120, 32)];
  await sinceKey(page);
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "Enter", "F2", "ArrowDown", "Enter"])
    await page.keyboard.press(key);
  await page.getByText("HDD Security").waitFor();
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let i = 0; i < KEYS; i++) {
    const down = i % 20 < 10;
    await page.keyboard.press(down ? "ArrowDown" : "ArrowUp");
    await sleep(QUIET_MS);
    ours.push(await sinceKey(page));
    theirs.push((await terminal.press(down ? DOWN : UP)).ms);
  }
  terminal.close();
  return ratio("Key to paint in the web page, median", median(ours), median(theirs), "the terminal", 2);
}

async function writeBaseline(file: string): Promise<void> {
  const { outputFiles } = await build({ ...BROWSER, format: "iife", entryPoints: ["bench/baselines/plain-xterm.ts"] });
  const style = readFileSync("node_modules/@xterm/xterm/css/xterm.css", "utf8");
  const html = `<!doctype html><meta charset="utf-8"><style>${style}</style><body><script>${outputFiles[0]?.text}</script>`;
  writeFileSync(file, html);
}

export async function web({ postlock }: Programs, folder: string): Promise<Figure[]> {
  const [file, baseline] = [join(folder, "postlock.html"), join(folder, "xterm.html")];
  execFileSync(process.execPath, [postlock, "web", "-o", file]);
  await writeBaseline(baseline);
  const mb = statSync(file).size / 1e6;
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  try {
    const [ours = 0, plain = 0] = await inTurns(STARTS, [
      () => firstFrame(browser, file),
      () => firstFrame(browser, baseline),
    ]);
    return [
      {
        measure: "Size of the web page",
        ours: `${mb.toFixed(2)} MB`,
        against: "",
        target: `≤ ${MOST_MB} MB`,
        met: mb <= MOST_MB,
      },
      ratio("First frame of the web page", ours, plain, "xterm.js alone", 3),
      await keyToPaint(browser, file, postlock),
    ];
  } finally {
    await browser.close();
  }
}
