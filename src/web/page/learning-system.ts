/** The run-time environment of SCORM 1.2, from the side of the content. */
import type { Enrolment, Standing } from "../messages.ts";
import { notify } from "./dom.ts";

/** Section 3.3.2. Each answers "true" or "false", unless it gives a value. */
interface Api {
  LMSInitialize(nothing: ""): string;
  LMSGetValue(element: string): string;
  LMSSetValue(element: string, value: string): string;
  LMSCommit(nothing: ""): string;
  LMSFinish(nothing: ""): string;
}

/** A commit is a request to the system's server, and so waits for a pause in the work. */
const COMMIT_MS = 3000;

const NOT_SAVED = "Your learning system did not take your work. Download your result, so that it is not lost.";

/** Section 3.3.6.1: it is in a frame around this one, or around the one that opened this window. */
function findApi(start: Window | null): Api | undefined {
  for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      const { API } = frame as Window & { API?: Api };
      if (API) return API;
    } catch {
      // A frame from another site may not be looked into.
    }
  }
  return undefined;
}

/** CMITimespan. */
function timespan(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.min(Math.floor(seconds / 3600), 9999), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

const isTrue = (answer: unknown): boolean => String(answer) === "true";

export class LearningSystem {
  /** Undefined if there is none, or if it will not begin. */
  static connect(): LearningSystem | undefined {
    const api = findApi(window) ?? findApi(window.top?.opener ?? null);
    return api && isTrue(api.LMSInitialize("")) ? new LearningSystem(api) : undefined;
  }

  #enrolment: Enrolment;
  #finished: number | undefined;
  #timer: number | undefined;

  private constructor(private readonly api: Api) {
    const get = (element: string): string => String(api.LMSGetValue(element) ?? "").trim();
    const trainee = get("cmi.core.student_name") || get("cmi.core.student_id") || "Trainee";
    this.#enrolment = { trainee, suspendData: get("cmi.suspend_data") };
    // After the page has begun to unload, a browser no longer lets the system wait for its server.
    document.addEventListener("visibilitychange", () => (document.hidden && this.#timer ? this.#commit() : undefined));
    addEventListener("pagehide", () => this.#finish(), { once: true });
  }

  get enrolment(): Enrolment {
    return this.#enrolment;
  }

  report({ status, score, finished, suspendData }: Standing): void {
    this.#enrolment = { ...this.#enrolment, suspendData };
    this.#set({
      "cmi.suspend_data": suspendData,
      "cmi.core.lesson_status": status,
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": String(score),
      "cmi.core.exit": status === "incomplete" ? "suspend" : "",
    });
    if (finished === this.#finished) this.#timer ??= setTimeout(() => this.#commit(), COMMIT_MS);
    else this.#commit();
    this.#finished = finished;
  }

  #set(values: Readonly<Record<string, string>>): void {
    const answers = Object.entries(values).map(([element, value]) => this.api.LMSSetValue(element, value));
    if (!answers.every(isTrue)) notify(NOT_SAVED);
  }

  #commit(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#set({ "cmi.core.session_time": timespan(performance.now()) });
    if (!isTrue(this.api.LMSCommit(""))) notify(NOT_SAVED);
  }

  #finish(): void {
    this.#commit();
    this.api.LMSFinish("");
  }
}
