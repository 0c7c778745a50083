export const NAMED_KEYS = [
  "Enter",
  "Esc",
  "Tab",
  "Backspace",
  "Delete",
  "Up",
  "Down",
  "Left",
  "Right",
  "Home",
  "End",
  "PageUp",
  "PageDown",
  "F1",
  "F2",
  "F3",
  "F4",
  "F5",
  "F6",
  "F7",
  "F8",
  "F9",
  "F10",
  "F11",
  "F12",
  // For the shell's line editor. The firmware ignores them.
  "Ctrl+A",
  "Ctrl+C",
  "Ctrl+E",
  "Ctrl+K",
  "Ctrl+L",
  "Ctrl+U",
  "Ctrl+W",
] as const;

/** A named key, or the one character that a key types. */
export type Key = (typeof NAMED_KEYS)[number] | (string & {});

export function isCharacter(key: Key): boolean {
  return key.length === 1;
}

export function isNamedKey(key: Key): boolean {
  return NAMED_KEYS.some((name) => name === key);
}
