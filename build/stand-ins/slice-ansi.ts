/** Stands in for slice-ansi in the bundle. That takes 15 ms to load, and Ink needs it only for text that overflows. */
export default function sliceAnsi(text: string, start: number, end?: number): string {
  return require("slice-ansi").default(text, start, end);
}
