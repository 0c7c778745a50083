/** Files into the page, by picker or drop, and out of it. */
import type { Download } from "../messages.ts";
import { button, byId } from "./dom.ts";

/** A browser reads the file only after the click has returned. */
const KEPT_MS = 60_000;

/** Gives the button that opens the picker. */
export function listenToFiles(open: (files: File[]) => void): HTMLButtonElement {
  const take = (list?: FileList | null): void => (list?.length ? open([...list]) : undefined);
  const picker = byId<HTMLInputElement>("picker");
  picker.addEventListener("change", () => {
    take(picker.files);
    // Or the same file could not be picked again.
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    take(event.dataTransfer?.files);
  });
  return button(
    "Open…",
    () => picker.click(),
    "Open a lesson, a course, a script, profiles, a saved machine or a result",
  );
}

export function downloadButtons(download: (what: Download) => void): Map<Download, HTMLButtonElement> {
  const all: readonly Download[] = ["machine", "recording", "result"];
  return new Map(
    all.map((what) => [
      what,
      Object.assign(
        button(`Download ${what}`, () => download(what)),
        { hidden: true },
      ),
    ]),
  );
}

export function save(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
