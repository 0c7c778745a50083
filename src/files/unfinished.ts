/** The attempts that were left before their end. */
import type { Origin, UnfinishedAttempt, UnfinishedStore } from "../../components/host.ts";
import { LEVELS } from "../../engine/training/level.ts";
import { KeptJson, type TextStore } from "./kept-json.ts";

const MOST_KEPT = 20;

function isSame(a: Origin, b: Origin): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function readOrigin({ lesson, file, seed, level }: Record<string, unknown>): Origin {
  if (typeof lesson === "string") return { lesson };
  if (typeof file === "string") return { file };
  const known = LEVELS.find((each) => each === level);
  if (typeof seed === "number" && known) return { seed, level: known };
  throw new TypeError("no origin");
}

export class Unfinished implements UnfinishedStore {
  readonly #file: KeptJson<{ readonly attempts: readonly UnfinishedAttempt[] }>;

  constructor(store: TextStore) {
    this.#file = new KeptJson(store, {
      format: "postlock-unfinished",
      version: 1,
      empty: { attempts: [] as readonly UnfinishedAttempt[] },
      read: ({ attempts }) => ({
        attempts: (attempts as UnfinishedAttempt[]).map(({ origin, title, steps }) => ({
          origin: readOrigin({ ...origin }),
          title: String(title),
          steps: steps.map(String),
        })),
      }),
    });
  }

  get failure(): string | undefined {
    return this.#file.failure;
  }

  get latest(): UnfinishedAttempt | undefined {
    return this.#file.value.attempts[0];
  }

  find(origin: Origin): UnfinishedAttempt | undefined {
    return this.#file.value.attempts.find((each) => isSame(each.origin, origin));
  }

  keep(attempt: UnfinishedAttempt): void {
    this.#replace(attempt.origin, [attempt]);
  }

  forget(origin: Origin): void {
    if (this.find(origin)) this.#replace(origin, []);
  }

  reset(): void {
    this.#file.reset();
  }

  #replace(origin: Origin, by: readonly UnfinishedAttempt[]): void {
    this.#file.update(({ attempts }) => ({
      attempts: [...by, ...attempts.filter((each) => !isSame(each.origin, origin))].slice(0, MOST_KEPT),
    }));
  }
}
