/** Tickets without end. */
import { compileLesson } from "../lesson/compile.ts";
import type { Lesson } from "../lesson/lesson.ts";
import type { Level } from "../level.ts";
import { Dice } from "./dice.ts";
import { causesOf, planOf, type TicketNumber } from "./plan.ts";
import { writeTicket } from "./write.ts";

/** A seed that postlock chooses is short enough to read out. */
const SEEDS = 1_000_000;

/** Far more than it takes to meet any cause that occurs at a level. */
const MOST_DRAWS = 500;

function ticketId({ seed, level }: TicketNumber): string {
  return `ticket-${seed}-${level}`;
}

export function ticket(number: TicketNumber): Lesson {
  const id = ticketId(number);
  return compileLesson({ id, file: id, data: writeTicket(planOf(number)) });
}

/** The first ticket of a random series whose causes are wanted, or else the very first. */
export function drawTicket(dice: Dice, level: Level, wanted: (causes: string[]) => boolean): TicketNumber {
  const drawn = (draw: number): TicketNumber => ({ seed: dice.below(`draw ${draw}`, SEEDS), level });
  for (let draw = 0; draw < MOST_DRAWS; draw++)
    if (wanted(causesOf(planOf(drawn(draw))).map(({ id }) => id))) return drawn(draw);
  return drawn(0);
}

/** Every other ticket, on average, has a cause that the trainee got wrong. `missed` says how often for each. */
export function nextTicket(randomSeed: number, level: Level, missed: Readonly<Record<string, number>>): TicketNumber {
  const dice = new Dice(`next/${randomSeed}`);
  const owed = Object.entries(missed).flatMap(([cause, times]) => Array<string>(times).fill(cause));
  const favoured = owed.length > 0 && dice.below("favour", 2) === 0 ? dice.pick("favoured", owed) : undefined;
  return drawTicket(dice, level, (causes) => favoured === undefined || causes.includes(favoured));
}
