import { Document, isScalar, visit } from "yaml";
import { CAUSES } from "../../engine/training/tickets/catalogue.ts";
import { planOf, type TicketNumber } from "../../engine/training/tickets/plan.ts";
import { nextTicket } from "../../engine/training/tickets/ticket.ts";
import { writeTicket } from "../../engine/training/tickets/write.ts";
import { Progress } from "../files/progress.ts";
import { stateFile } from "../files/text-file.ts";
import { randomSeed } from "../random.ts";
import { parseLevel, parseSeed } from "../ticket-number.ts";
import { Exit, printTable, writeOut } from "./output.ts";

export interface TicketOptions {
  readonly seed?: string;
  readonly level?: string;
  readonly print?: boolean;
}

const SCRIPTS = ["start", "shortcut", "solution"];

/** With a seed, nothing depends on who asks. */
function numberFor(options: TicketOptions): TicketNumber {
  const level = options.level === undefined ? undefined : parseLevel(options.level, "--level");
  if (options.seed !== undefined) return { seed: parseSeed(options.seed, "--seed"), level: level ?? 1 };
  const { ticketLevel, missed } = new Progress(stateFile("progress.json"));
  return nextTicket(randomSeed(), level ?? ticketLevel, missed);
}

function ticketYaml(number: TicketNumber): string {
  const document = new Document(writeTicket(planOf(number)));
  document.commentBefore = ` postlock ticket --seed ${number.seed} --level ${number.level}`;
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && isScalar(value) && SCRIPTS.includes(String(key.value))) value.type = "BLOCK_LITERAL";
    },
  });
  return document.toString({ lineWidth: 0 });
}

export async function ticket(options: TicketOptions): Promise<number> {
  const number = numberFor(options);
  if (!options.print) return (await import("./work-ticket.ts")).workTicket(number);
  writeOut(ticketYaml(number));
  return Exit.ok;
}

export function causes(): number {
  printTable([["ID", "CAUSE"], ...CAUSES.map(({ id, name }) => [id, name])]);
  return Exit.ok;
}
