/** The real keyboard, and what is pasted. */
import type { Terminal } from "@xterm/xterm";
import type { UserInput } from "../../../components/host.ts";
import { KeyDecoder } from "../../terminal/key-decoder.ts";

export type Send = (inputs: readonly UserInput[]) => void;

/** Reload, the address bar, full screen and the developer's tools. Nothing in the PC waits for any of these. */
const BROWSERS_KEYS = ["F5", "F6", "F11", "F12"];

/** With Ctrl: paste, reload and zoom. */
const BROWSERS_SHORTCUTS = ["v", "r", "+", "=", "-", "0"];

function isBrowsers(event: KeyboardEvent, xterm: Terminal): boolean {
  const { key, ctrlKey, altKey, shiftKey, metaKey } = event;
  if (BROWSERS_KEYS.includes(key) || metaKey || (key === "Tab" && shiftKey)) return true;
  // Windows reports AltGr, which types @ and \ on German and French keyboards, as Ctrl with Alt.
  if (ctrlKey === altKey) return false;
  if (altKey) return true;
  return shiftKey || BROWSERS_SHORTCUTS.includes(key) || (key === "c" && xterm.hasSelection());
}

export function listenToKeys(xterm: Terminal, send: Send): void {
  const decoder = new KeyDecoder();
  // What a Mac types with Option still arrives, since that comes with a later event.
  xterm.attachCustomKeyEventHandler((event) => event.type !== "keydown" || !isBrowsers(event, xterm));
  // xterm.js gives a key whole, so a lone Esc need not be waited on.
  xterm.onData((data) => send([...decoder.push(data), ...decoder.flush()]));
}
