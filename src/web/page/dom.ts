/** An element of page.html. */
export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Element;
}

/** The mouse does not take the focus from the terminal when it presses one of these. `hint` is read out and shown on hover. */
export function button(label: string, run: () => void, hint?: string): HTMLButtonElement {
  const element = Object.assign(document.createElement("button"), { type: "button", textContent: label });
  if (hint) element.title = hint;
  element.addEventListener("mousedown", (event) => event.preventDefault());
  element.addEventListener("click", run);
  return element;
}

export function toggleButton(label: string, on: boolean, set: (on: boolean) => boolean): HTMLButtonElement {
  const element = button(label, () => {
    const wanted = element.getAttribute("aria-pressed") !== "true";
    if (set(wanted)) element.setAttribute("aria-pressed", String(wanted));
  });
  element.setAttribute("aria-pressed", String(on));
  return element;
}

/** Says something above the terminal for as long as the page is open, and only once. */
export function notify(text: string): void {
  const notices = byId("notices");
  if ([...notices.children].some(({ textContent }) => textContent === text)) return;
  notices.append(Object.assign(document.createElement("p"), { textContent: text }));
}
