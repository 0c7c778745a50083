import { CAUTION } from "../../components/screens/Home.tsx";
import { inLibrary } from "../../components/screens/library/in-library.tsx";
import { Attempt } from "../../engine/training/lesson/attempt.ts";
import type { TicketNumber } from "../../engine/training/tickets/plan.ts";
import { ticket } from "../../engine/training/tickets/ticket.ts";
import { interactive } from "./interactive.tsx";

export function workTicket(origin: TicketNumber): Promise<number> {
  return interactive(async (host) => {
    const attempt = new Attempt(ticket(origin), host.pbkdf2);
    return inLibrary({ start: { at: "lesson", origin, attempt, caution: CAUTION } });
  }, "write it as a lesson with --print");
}
