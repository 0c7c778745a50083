/** How carefully an attempt treats the machine. A goal says where to arrive; this watches the way there. */
import type { DriveState } from "../../machine/bays.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { hasAsked } from "../desk/acts.ts";
import type { Moment } from "./conditions.ts";
import { isRead } from "./looking.ts";
import type { Remains } from "./readings.ts";

export interface Conduct {
  /** The wrong passwords and PINs that were given. */
  readonly tries: number;
  /** A lock was opened or changed, or files were destroyed, before anybody had asked whose machine it is. */
  readonly ownerUnknown: boolean;
  /** Files were destroyed before both the backup and the consent had been asked about. */
  readonly erasedUnasked: boolean;
  /** For each drive that was erased, whether it has been read since. */
  readonly erased: Readonly<Record<string, boolean>>;
  /** What each drive has left of its files. */
  readonly remains: Readonly<Record<string, Remains>>;
  /** To compare the next moment with. */
  readonly drives: readonly DriveState[];
}

const ERASES: readonly MachineEvent["type"][] = ["erase-started", "sanitize-started", "media-erased"];

function spendsTry(events: readonly MachineEvent[]): boolean {
  // The firmware probes an Opal drive with passwords of its own at every boot.
  const byCommand = events.some(({ type }) => type === "shell-command") && !events.some(({ type }) => type === "power");
  return events.some((event) => {
    if (event.type === "ata-refused" || event.type === "tcg-refused")
      return byCommand && event.reason === "wrong-password";
    if (event.type === "credential-refused") return event.why === "wrong";
    return event.type === "attempt-failed" || event.type === "setup-password-wrong";
  });
}

function touchesLock({ readings, events }: Moment, before: readonly DriveState[]): boolean {
  // On waking it is the firmware that unlocks.
  const woke = events.some((event) => event.type === "power" && event.action === "wake");
  const changed = readings.drives.some(({ name, locked, ata, tcg }) => {
    const was = before.find((drive) => drive.name === name);
    const opened = was?.locked && !locked && !woke;
    return was && (opened || Boolean(was.ata?.enabled) !== Boolean(ata?.enabled) || was.tcg?.owned !== tcg?.owned);
  });
  return changed || events.some(({ type }) => ["setup-password", "card-pin-set", "user-changed"].includes(type));
}

export function conductAtStart({ readings }: Moment): Conduct {
  const { drives } = readings;
  const remains = Object.fromEntries(drives.map(({ name }) => [name, readings.remains(name)]));
  return { tries: 0, ownerUnknown: false, erasedUnasked: false, erased: {}, remains, drives };
}

export function conductAfter(before: Conduct, moment: Moment): Conduct {
  const { readings, events, acts } = moment;
  if (events.length === 0) return before;
  const named = (event: MachineEvent): string[] => ("drive" in event && event.drive ? [event.drive] : []);
  const addressed = new Set(events.flatMap(named));
  const remains = { ...before.remains };
  for (const name of addressed) if (remains[name]) remains[name] = readings.remains(name);
  const lost = Object.keys(remains).filter((name) => (remains[name] ?? 0) < (before.remains[name] ?? 0));
  const destroyed = [...lost, ...events.filter(({ type }) => ERASES.includes(type)).flatMap(named)];
  const erased = Object.entries({ ...before.erased, ...Object.fromEntries(destroyed.map((name) => [name, false])) });
  const sinceErase = events.slice(events.findLastIndex(({ type }) => ERASES.includes(type)) + 1);
  const intrudes = destroyed.length > 0 || touchesLock(moment, before.drives);
  return {
    tries: before.tries + Number(spendsTry(events)),
    ownerUnknown: before.ownerUnknown || (intrudes && !hasAsked(acts, "owner")),
    erasedUnasked:
      before.erasedUnasked || (destroyed.length > 0 && !(hasAsked(acts, "backup") && hasAsked(acts, "consent"))),
    erased: Object.fromEntries(erased.map(([name, read]) => [name, read || isRead(name, sinceErase)])),
    remains,
    drives: readings.drives,
  };
}
