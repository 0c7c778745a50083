import { expect, test } from "vitest";
import { Transcript } from "../../../src/terminal/transcript.ts";
import { scratch } from "../../support/cli.ts";
import { KEYS, startTerminal } from "../../support/terminal.ts";

test("only what is new is written, and typing goes on in its line", () => {
  const transcript = new Transcript();
  const frames = [
    "Title\nbutton: (selected) A\nbutton: B",
    "Title\nbutton: A\nbutton: (selected) B",
    "# ls\na\n#",
    "# ls\na\n# l",
    "# ls\na\n# ls\na\n#",
  ];
  expect(frames.map((frame) => transcript.update(frame))).toEqual([
    "Title\r\nbutton: (selected) A\r\nbutton: B",
    "\r\nbutton: (selected) B",
    "\r\n# ls\r\na\r\n#",
    " l",
    "s\r\na\r\n#",
  ]);
});

test("the first lesson can be finished by what is read out, which is plain lines", async () => {
  const folder = scratch();
  const pc = startTerminal([], { env: { INK_SCREEN_READER: "true", XDG_STATE_HOME: folder, HOME: folder } });
  async function hear(keys: string, ...wanted: string[]) {
    const from = pc.output().length;
    pc.pty.write(keys);
    for (const text of wanted) await expect.poll(() => pc.output().slice(from), { timeout: 20_000 }).toContain(text);
  }
  await expect.poll(pc.output, { timeout: 20_000 }).toContain("menuitem: (selected) Start here");
  await hear(KEYS.enter, "checkbox: Ask for a password in Setup", "Press Enter to go on");
  await hear(KEYS.enter, "Press F2 to enter Setup");
  await hear(KEYS.f2, 'Press ↓ until "Device Manager"');
  await hear(KEYS.down, "menuitem: (selected) Device Manager");
  await hear(KEYS.enter + KEYS.down, "menuitem: (selected) HDD Security Configuration");
  await hear(KEYS.enter + KEYS.enter, "(disabled) Security Frozen : Yes");
  await hear(KEYS.down.repeat(3), "checkbox: (selected) Request to set User Password");
  await hear(KEYS.enter, "checkbox: (selected, checked) Request to set User Password", "This only left a note");
  await hear("\x0f", "menuitem: (selected) Power off, key o", "menuitem: (disabled) Sleep, key s, only the OS");
  await hear(`o${KEYS.enter}`, "Please type in your new password", "textbox:");
  await hear("x\rx\r", "Now test it");
  await hear(`\x0fo${KEYS.enter}x\r`, "Solved: Set an HDD password", "On a real machine");
  expect(pc.output()).not.toMatch(/[─│┌╭►]/);
  expect(pc.output()).not.toContain("\x1b");
});
