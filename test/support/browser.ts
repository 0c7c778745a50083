import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Frame, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { CHROMIUM_FLAGS } from "../../bench/chromium.ts";
import { postlock, scratch, tool } from "./cli.ts";

export const CHROMIUM = tool("chromium");

const POLL = { timeout: 30_000, interval: 20 };

/** Has the built program write a page, and gives its address. */
export function writePage(flags: string[] = [], cwd = scratch()) {
  expect(postlock(["web", "-o", "my page.html", ...flags], { cwd }).stderr).toBe("");
  return pathToFileURL(join(cwd, "my page.html")).href;
}

/** A browser with nothing stored. The test fails if a page in it has an error, or asks the network for anything. */
export async function newTab(options: BrowserContextOptions = {}, site = "file:") {
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });
  const context = await browser.newContext({ viewport: { width: 1366, height: 650 }, ...options });
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on(
    "request",
    (request) =>
      [site, "blob:", "data:"].some((start) => request.url().startsWith(start)) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  return { page: await context.newPage(), faults };
}

/** What a user does with postlock in a page, or in one of its frames. */
export function userOf(page: Page, frame: Frame = page.mainFrame()) {
  const lines = async () =>
    (await frame.locator(".xterm-rows > div").allTextContents()).map((line) => line.replaceAll("\u00a0", " "));
  const text = async () => (await lines()).join("\n").replace(/ +/g, " ");
  const see = (wanted: string) => expect.poll(text, POLL).toContain(wanted);
  const button = (name: string) => frame.getByRole("button", { name, exact: true });
  /** The middle of the first cell of the last place that has this text, apart from the guide's line. */
  async function placeOf(target: string) {
    await see(target);
    const all = await lines();
    const y = all.findLastIndex((line) => line.includes(target) && !line.startsWith("Now "));
    const box = await frame.locator(".xterm-screen").boundingBox();
    // The hint bar is as wide as the terminal.
    const columns = all.at(-1).length;
    const x = all[y].indexOf(target);
    return [box.x + ((x + 0.5) * box.width) / columns, box.y + ((y + 0.5) * box.height) / all.length] as const;
  }
  return {
    page,
    lines,
    text,
    see,
    button,
    placeOf,
    /** Keys by Playwright's names, between spaces. */
    async press(keys: string, wanted: string) {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
      await see(wanted);
    },
    async type(typed: string, wanted: string) {
      await page.keyboard.type(typed);
      await see(wanted);
    },
    async click(target: string, wanted: string, clickCount = 1) {
      await page.mouse.click(...(await placeOf(target)), { clickCount });
      await see(wanted);
    },
    async open(files: string[], wanted: string) {
      const [picker] = await Promise.all([page.waitForEvent("filechooser"), button("Open…").click()]);
      await picker.setFiles(files);
      await see(wanted);
    },
    /** Gives the file's path. */
    async download(what: string, folder: string) {
      const [file] = await Promise.all([page.waitForEvent("download"), button(`Download ${what}`).click()]);
      const path = join(folder, file.suggestedFilename());
      await file.saveAs(path);
      expect(readFileSync(path).length).toBeGreaterThan(0);
      return path;
    },
  };
}

export async function visit(url: string, wanted: string, options?: BrowserContextOptions) {
  const { page, faults } = await newTab(options);
  const user = userOf(page);
  await page.goto(url);
  await user.see(wanted);
  return { ...user, faults };
}
