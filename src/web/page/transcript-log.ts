/** The transcript as a live region, which a screen reader reads out and lets its user go back through. */

const MOST_LINES = 500;

export function appendToLog(log: HTMLElement, text: string): void {
  const [goesOn = "", ...lines] = text.split("\r\n");
  const newLine = (): HTMLElement => log.appendChild(document.createElement("p"));
  // As a node of its own, so that a typed character is read without the line before it.
  if (goesOn) (log.lastElementChild ?? newLine()).append(goesOn);
  for (const line of lines) newLine().append(line);
  while (log.childElementCount > MOST_LINES) log.firstElementChild?.remove();
}
