import type { ToPage } from "../messages.ts";

export function post(message: ToPage): void {
  postMessage(message);
}
