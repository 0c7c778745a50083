/** The worker. The whole program runs here, so that nothing it does can stop the page from answering. */
import type { Start } from "../messages.ts";
import { post } from "./post.ts";
import { startProgram } from "./program.tsx";

/** From build/page.ts. It brings the port in which later messages wait until they are listened to. */
declare const firstMessage: Promise<MessageEvent<Start> & { readonly ports: readonly [MessagePort] }>;

// Ink needs this to pass on a component's error. React has looked for it already, and has found something quicker.
Object.assign(globalThis, { setImmediate: setTimeout });
addEventListener("unhandledrejection", ({ reason }) => post({ type: "failed", reason: String(reason) }));

const { data, ports } = await firstMessage;
ports[0].onmessage = await startProgram(data);
