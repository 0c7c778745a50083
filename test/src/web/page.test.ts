import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { CHROMIUM, newTab, userOf, visit, writePage } from "../../support/browser.ts";

const atPrompt = async (options?) => {
  const user = await visit(writePage(), "Free play", options);
  await user.press("ArrowDown ArrowDown Enter Enter", "Press F2");
  return user;
};

describe.runIf(CHROMIUM)("the page in Chromium", () => {
  test("the first lesson is played by keys, offline, and its pass survives a reload", async () => {
    const user = await visit(writePage(), "Start here", { offline: true });
    await user.press("Enter Enter F2 ArrowDown Enter ArrowDown Enter Enter", "Keep pressing");
    await user.press("PageDown", "Request to set User");
    await user.press("Space Control+o o Enter", "new password");
    await user.type("maple42\nmaple42\n", "3/3");
    await user.press("Control+o o Enter", "Unlock:");
    await user.type("maple42\n", "Solved");
    await user.page.reload();
    await user.see("Next lesson");
  });

  test("the first lesson is played by clicks alone", async () => {
    const user = await visit(writePage(), "Start here");
    const typePassword = async (wanted) => {
      for (const name of ["m", "Shift", "$", "4", "Enter"]) await user.button(name).click();
      await user.see(wanted);
    };
    const powerCycle = () => user.button("Power").dblclick();
    await user.click("Start here", "Begin");
    await user.click("Begin", "Press F2");
    await user.button("F2").click();
    await user.click("Device Manager", "Devices List", 2);
    await user.click("HDD Security Configuration", "HDD 0", 2);
    await user.click("HDD 0:", "Keep moving down", 2);
    for (let notch = 0; notch < 15; notch++) await user.page.mouse.wheel(0, 100);
    await user.see("new master");
    await user.click("Request to set User", "2/3", 2);
    await user.button("Keyboard").click();
    await powerCycle();
    await typePassword("Please confirm");
    await typePassword("3/3");
    await powerCycle();
    await typePassword("Solved");
  });

  test("a ticket from a link survives a reload in its middle, with or without the link", async () => {
    const url = writePage();
    const user = await visit(`${url}#ticket=7&level=2`, "The ticket is about");
    await user.press("Enter F3 5", "Which passwords");
    await user.page.reload();
    await user.see("Go on");
    await user.press("Enter", "Passwords?");
    await user.press("Control+o m y", "Continue");
    await expect.poll(() => user.page.url()).toBe(url);
    await user.page.reload();
    await user.see("Ticket 7");
    await user.press("Enter Enter", "Passwords?");
  });

  test("a link's text stays text", async () => {
    const user = await visit(`${writePage()}#lesson=</script><img src=x>%1b[41m`, "there is no lesson");
    expect(await user.text()).toContain("</script><img");
    expect(await user.page.locator("img, .xterm-bg-1").count()).toBe(0);
    await user.page.evaluate(() => Object.assign(location, { hash: "ticket=x" }) && 0);
    await user.see("the link's ticket must be a whole");
    await user.page.evaluate(() => Object.assign(location, { hash: "lesson=SLEEP" }) && 0);
    await user.see("Begin");
  });

  test("its policy stops a request, and a script that is not its own", async () => {
    const { page, faults } = await visit(writePage(), "Start here");
    const stopped = await page.evaluate(async () => {
      const violations = [];
      addEventListener("securitypolicyviolation", ({ effectiveDirective }) => violations.push(effectiveDirective));
      document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
      await fetch("data:,").catch(() => undefined);
      await new Promise((resolve) => setTimeout(resolve, 200));
      return { violations, ran: window.ran };
    });
    expect(stopped).toEqual({ violations: ["script-src-elem", "connect-src"], ran: undefined });
    faults.length = 0;
  });

  test("where storage is denied, it says so and goes on", async () => {
    const { page } = await newTab();
    await page.addInitScript(() =>
      Object.defineProperty(window, "localStorage", {
        get: () => {
          throw new DOMException("denied", "SecurityError");
        },
      }),
    );
    await page.goto(`${writePage()}#lesson=io-error`);
    const user = userOf(page);
    await user.see("Begin");
    expect(await page.getByRole("alert").textContent()).toContain("does not let the page save");
    await user.press("Enter F3 1 Control+o m y", "Continue");
  });

  test.each([
    [1366, 650, true],
    [1920, 960, true],
    [1024, 700, true],
    [768, 950, false],
  ])("it fits a window of %i×%i, and has the panel: %s", async (width, height, panel) => {
    const user = await atPrompt({ viewport: { width, height } });
    await user.press("F2", "Device Manager");
    const box = await user.page.locator(".xterm-screen").boundingBox();
    expect(box.x + box.width).toBeLessThanOrEqual(width);
    expect(box.y + box.height).toBeLessThanOrEqual(height);
    expect(box.width / width).toBeGreaterThan(0.95);
    expect((await user.text()).includes("Inside the machine")).toBe(panel);
    const paper = user.page.locator(".xterm-rows span", { hasText: "Boot Manager" }).first();
    expect(await paper.evaluate((span) => getComputedStyle(span).backgroundColor)).toBe("rgb(152, 152, 152)");
    await user.page.setViewportSize({ width: 500, height: 700 });
    await expect.poll(async () => (await user.lines()).at(-1).length).toBeLessThan(100);
  });

  test("a finger taps and swipes, and the buttons sleep, wake and undo", async () => {
    const user = await visit(writePage(), "Lessons", { hasTouch: true, viewport: { width: 1024, height: 700 } });
    await user.page.touchscreen.tap(...(await user.placeOf("Free play")));
    const [x, y] = await user.placeOf("sata-ssd");
    const input = await user.page.context().newCDPSession(user.page);
    const touch = (type, at?) =>
      input.send("Input.dispatchTouchEvent", { type, touchPoints: at ? [{ x, y: at }] : [] });
    await touch("touchStart", y);
    await touch("touchMove", y - 50);
    await touch("touchEnd");
    await expect.poll(user.text).not.toContain("The PC starts with");
    await user.page.touchscreen.tap(...(await user.placeOf("Power on")));
    await user.page.touchscreen.tap(...(await user.placeOf("Boot ")));
    await user.see("rescue:");
    for (const [name, wanted] of [
      ["Sleep", "Enter Wake"],
      ["Sleep", "rescue:"],
      ["Undo", "Undone: wake"],
    ]) {
      await user.button(name).tap();
      await user.see(wanted);
    }
  });

  test("pasting works, and so do German and French keys as Windows reports them", async () => {
    const user = await atPrompt({ permissions: ["clipboard-read", "clipboard-write"], userAgent: "Windows" });
    const input = await user.page.context().newCDPSession(user.page);
    await input.send("Emulation.setUserAgentOverride", { userAgent: "Windows", platform: "Win32" });
    await user.page.reload();
    await user.see("Free play");
    await user.press("ArrowDown ArrowDown Enter Enter Enter", "rescue:");
    await user.page.evaluate(() => navigator.clipboard.writeText("echo one\r\necho '"));
    await user.press("Control+v", "\none");
    const [ALT_GR, SHIFT] = [3, 8];
    for (const [text, code, windowsVirtualKeyCode, modifiers] of [
      ["z", "KeyY", 90, 0],
      ["@", "KeyQ", 81, ALT_GR],
      ["\\", "Minus", 219, ALT_GR],
      ["|", "IntlBackslash", 226, ALT_GR],
      ["a", "KeyQ", 65, 0],
      ["&", "Digit1", 49, 0],
      ["1", "Digit1", 49, SHIFT],
      ["@", "Digit0", 48, ALT_GR],
    ]) {
      const key = { key: text, code, windowsVirtualKeyCode, modifiers };
      await input.send("Input.dispatchKeyEvent", { type: "keyDown", text, ...key });
      await input.send("Input.dispatchKeyEvent", { type: "keyUp", ...key });
    }
    await user.see("echo 'z@\\|a&1@");
  });

  test("a slow hash shows that the page is busy, and the page still answers", async () => {
    const user = await visit(writePage(), "Free play");
    await user.press("ArrowDown ArrowDown Enter Enter Enter", "rescue:");
    const status = () => user.page.getByRole("status").textContent();
    await user.page.keyboard.insertText("sedutil-cli --initialSetup maple /dev/nvme0; echo over$?");
    await user.see("over$?");
    await user.page.keyboard.press("Enter");
    await expect.poll(status, { interval: 5 }).toBe("Working…");
    await expect.poll(user.text, { timeout: 30_000 }).toMatch(/over\d/);
    await expect.poll(status).toBe("");
  });

  test("the keyboard is not trapped, a screen reader gets a transcript, and axe finds nothing", async () => {
    const { page, button, see } = await visit(writePage(), "Start here");
    const violations = async () => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ exclude: [".xterm-rows"] }));
      return violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
    };
    await button("Keyboard").click();
    expect(await violations()).toEqual([]);
    await button("Keyboard").click();
    await page.keyboard.press("Shift+Tab");
    expect(await page.locator(":focus").textContent()).toBe("Screen reader");
    await page.keyboard.press("Enter");
    const log = () => page.getByRole("log").textContent();
    await expect.poll(log, { timeout: 30_000 }).toMatch(/\(selected\) Start here/);
    await page.keyboard.press("ArrowDown");
    await see("(selected) Lessons");
    expect(await page.getByRole("log").locator("p").last().textContent()).toContain("(selected) Lessons");
    expect(await violations()).toEqual([]);
    await page.reload();
    await expect.poll(log, { timeout: 30_000 }).toContain("Start here");
  });
});
