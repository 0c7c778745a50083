import type { Key } from "./keys.ts";

export type PowerRequest = "reset" | "power-off" | "sleep";

/** Why a flow has stopped. */
export type Wait =
  | { readonly for: "key" }
  | { readonly for: "time"; readonly seconds: number }
  | { readonly for: "power"; readonly request: PowerRequest };

/** Firmware or OS code that can wait. The machine resumes it with a key or with the seconds that have passed, or drops it. */
export type Flow<T = void> = Generator<Wait, T, Key | number>;

/** What a hook returns when only some implementations need to wait. */
export type MaybeFlow<T> = T | Flow<T>;

function isFlow<T>(result: MaybeFlow<T>): result is Flow<T> {
  return typeof result === "object" && result !== null && "next" in result;
}

export function* settle<T>(result: MaybeFlow<T>): Flow<T> {
  return isFlow(result) ? yield* result : result;
}

export function* readKey(): Flow<Key> {
  for (;;) {
    const key = yield { for: "key" };
    if (typeof key === "string") return key;
  }
}

/** Returns how many seconds have passed, which may be more or fewer than were expected. Keys are lost meanwhile. */
export function* letTimePass(expected: number): Flow<number> {
  const passed = yield { for: "time", seconds: expected };
  return typeof passed === "number" ? passed : 0;
}

/** Returns when the machine has woken. */
export function* suspend(): Flow {
  yield { for: "power", request: "sleep" };
}

/** Ignores every key but the given ones. Letters are given in lower case and match in either. */
export function* readOneOf<const K extends Key>(...keys: readonly K[]): Flow<K> {
  for (;;) {
    const pressed = yield* readKey();
    const match = keys.find((key) => key === pressed || key === pressed.toLowerCase());
    if (match) return match;
  }
}

export function* resetSystem(request: "reset" | "power-off"): Flow<never> {
  yield { for: "power", request };
  throw new Error(`a flow was resumed after ${request}`);
}

/** Reports something notable. Each layer declares its own events and never learns who listens. */
export type Emit<Event> = (event: Event) => void;
