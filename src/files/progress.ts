/** Which lessons are passed, and how the tickets went. */
import type { ProgressStore } from "../../components/host.ts";
import { LEVELS, type Level } from "../../engine/training/level.ts";
import { KeptJson, type TextStore } from "./kept-json.ts";

type Counts = Readonly<Record<string, number>>;

interface Fields {
  readonly passed: readonly string[];
  /** By cause, how many more times it was missed than found. */
  readonly missed: Counts;
  /** By level, how many generated tickets were solved. */
  readonly tickets: Counts;
}

/** So that a few right answers pay a cause off. */
const MOST_MISSED = 3;
const TICKETS_A_LEVEL = 5;

function counts(stored: unknown, most: number): Counts {
  const entries = Object.entries(stored ?? {}).filter(([, count]) => Number.isInteger(count) && count > 0);
  return Object.fromEntries(entries.map(([name, count]) => [name, Math.min(count, most)]));
}

export class Progress implements ProgressStore {
  readonly #file: KeptJson<Fields>;

  constructor(store: TextStore) {
    this.#file = new KeptJson<Fields>(store, {
      format: "postlock-progress",
      version: 1,
      empty: { passed: [], missed: {}, tickets: {} },
      read: ({ passed, missed, tickets }) => ({
        passed: (passed as unknown[]).map(String),
        missed: counts(missed, MOST_MISSED),
        tickets: counts(tickets, Number.MAX_SAFE_INTEGER),
      }),
    });
  }

  get failure(): string | undefined {
    return this.#file.failure;
  }

  get missed(): Counts {
    return this.#file.value.missed;
  }

  get ticketLevel(): Level {
    const isMastered = (level: Level): boolean => (this.#file.value.tickets[level] ?? 0) >= TICKETS_A_LEVEL;
    return LEVELS.findLast((level) => level === 1 || isMastered((level - 1) as Level)) ?? 1;
  }

  get ticketsToGo(): number | undefined {
    const level = this.ticketLevel;
    return level === LEVELS.at(-1) ? undefined : TICKETS_A_LEVEL - (this.#file.value.tickets[level] ?? 0);
  }

  has(id: string): boolean {
    return this.#file.value.passed.includes(id);
  }

  add(id: string): void {
    this.#file.update((fields) => ({ ...fields, passed: [...new Set([...fields.passed, id])] }));
  }

  addTicket(level: Level): void {
    this.#file.update((fields) => ({
      ...fields,
      tickets: { ...fields.tickets, [level]: (fields.tickets[level] ?? 0) + 1 },
    }));
  }

  addCause(id: string, found: boolean): void {
    this.#file.update((fields) => {
      const count = (fields.missed[id] ?? 0) + (found ? -1 : 1);
      return { ...fields, missed: counts({ ...fields.missed, [id]: count }, MOST_MISSED) };
    });
  }

  reset(): void {
    this.#file.reset();
  }
}
