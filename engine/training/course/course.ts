/** A teacher's list of lessons and tickets, and what it holds for one trainee. */
import { InputError } from "../../efi/input-error.ts";
import type { Lesson } from "../lesson/lesson.ts";
import type { Level } from "../level.ts";
import { Dice } from "../tickets/dice.ts";
import { causesOf, planOf } from "../tickets/plan.ts";
import { drawTicket, ticket } from "../tickets/ticket.ts";

/** The place of a ticket that is generated for each trainee. */
export interface TicketSlot {
  readonly id: string;
  readonly title: string;
  readonly level: Level;
}

export interface Course {
  readonly title: string;
  readonly exam: boolean;
  readonly seed: string;
  readonly pass?: number;
  readonly entries: readonly (Lesson | TicketSlot)[];
}

export interface Task extends TicketSlot {
  open(): Lesson;
}

const MAX_NAME_LENGTH = 80;

/** As it is shown. Throws an InputError if it cannot be a name. */
export function traineeName(typed: string): string {
  const name = typed.normalize("NFC").replace(/\s+/g, " ").trim();
  if (name === "" || name.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(name))
    throw new InputError(`a trainee's name has 1 to ${MAX_NAME_LENGTH} characters, and no control character`);
  return name;
}

export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** As far as there are causes, a trainee meets each only once. */
export function tasksFor({ seed, entries }: Course, trainee: string): Task[] {
  const met = new Set<string>();
  return entries.map((entry): Task => {
    const { id, title, level } = entry;
    if ("goals" in entry) return { id, title, level, open: () => entry };
    const dice = new Dice(`course/${seed}/${trainee.toLowerCase()}/${id}`);
    const number = drawTicket(dice, level, ([cause = ""]) => !met.has(cause));
    met.add(causesOf(planOf(number))[0]?.id ?? "");
    // With its seed in its title, a ticket could be printed with its solution.
    return { id, title, level, open: () => ({ ...ticket(number), id, title }) };
  });
}
