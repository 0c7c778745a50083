/** What the two halves of the page tell each other. The page has the window; the worker has the program. */
import type { Size, UserInput } from "../../components/host.ts";
import type { PackedFile } from "./packed-file.ts";

/** What a learning system holds of a trainee. */
export interface Enrolment {
  readonly trainee: string;
  readonly suspendData: string;
}

/** What a learning system is told. */
export interface Standing {
  readonly status: "incomplete" | "completed" | "passed" | "failed";
  readonly score: number;
  /** How many tasks are finished. */
  readonly finished: number;
  readonly suspendData: string;
}

/** What `postlock web` has put into the page. */
export interface PageData {
  readonly course?: PackedFile;
  /** The page is a part of a SCORM package. */
  readonly scorm?: boolean;
}

/** The first message to the worker. */
export interface Start {
  readonly data: PageData;
  readonly size: Size;
  readonly screenReader: boolean;
  /** All that the browser keeps for us. */
  readonly stored: ReadonlyMap<string, string>;
  /** The address's fragment, without its `#`. */
  readonly link: string;
  readonly enrolment?: Enrolment;
}

export type Download = "machine" | "recording" | "result";

/** A text has been stored, or removed if there is none. */
export interface Stored {
  readonly type: "stored";
  readonly key: string;
  readonly text?: string;
}

export type ToWorker =
  | Stored
  | { readonly type: "input"; readonly inputs: readonly UserInput[] }
  | { readonly type: "resize"; readonly size: Size }
  | { readonly type: "link"; readonly link: string }
  | { readonly type: "open"; readonly files: readonly File[] }
  | { readonly type: "download"; readonly what: Download }
  | { readonly type: "ping" };

export type ToPage =
  | Stored
  | { readonly type: "write"; readonly text: string }
  | { readonly type: "mouse"; readonly on: boolean }
  | { readonly type: "offers"; readonly downloads: readonly Download[]; readonly unsaved: boolean }
  | { readonly type: "file"; readonly name: string; readonly content: string | Uint8Array }
  | { readonly type: "standing"; readonly standing: Standing }
  /** The lesson that the link led to has been left, so a reload must not lead there again. */
  | { readonly type: "link-used" }
  /** Something is about to start that may take long. */
  | { readonly type: "working" }
  | { readonly type: "pong" }
  | { readonly type: "failed"; readonly reason: string };

type Handlers<Message extends { readonly type: string }> = {
  readonly [Type in Message["type"]]: (message: Extract<Message, { readonly type: Type }>) => void;
};

/** A listener that has a handler for every type of message. */
export function dispatcher<Message extends { readonly type: string }>(
  handlers: Handlers<Message>,
): (event: { readonly data: Message }) => void {
  return ({ data }) => (handlers[data.type as Message["type"]] as (message: Message) => void)(data);
}
