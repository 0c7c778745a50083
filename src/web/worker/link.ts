import type { Origin } from "../../../components/host.ts";
import { parseLevel, parseSeed } from "../../ticket-number.ts";

const MAX_LINK_LENGTH = 200;

/** Undefined for a link that asks for nothing of ours. */
export function originOf(link: string): Origin | undefined {
  const fields = new URLSearchParams(link.slice(0, MAX_LINK_LENGTH).toLowerCase());
  const [lesson, seed, level] = ["lesson", "ticket", "level"].map((name) => fields.get(name)?.trim());
  if (lesson !== undefined) return { lesson };
  if (seed === undefined) return undefined;
  return { seed: parseSeed(seed, "the link's ticket"), level: parseLevel(level ?? "1", "the link's level") };
}
