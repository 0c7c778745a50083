/** "Inside the machine": what a real one hides. */
import type { Line } from "../../../components/scene.ts";
import type { AtaStatus, TcgStatus } from "../../../engine/drives/status.ts";
import { plural } from "../../../engine/efi/text.ts";
import type { ResumeEntry } from "../../../engine/firmware/inspect.ts";
import type { DriveState } from "../../../engine/machine/bays.ts";
import type { History } from "../../../engine/training/history.ts";
import { type Summary, summarise } from "../../../engine/training/trace/summary.ts";
import { PHASE_WORDS, REQUEST_WORDS } from "../../../engine/training/trace/wording.ts";
import { clipped, EMPTY, line, OUTCOME_TONES, paragraph, piece } from "../lines.ts";

export const INSIDE_TITLE = "Inside the machine";

const INDENT = line("  ");

function ataFacts({ state, enabled, level, triesLeft }: AtaStatus): string[] {
  return [
    `ATA ${state}: ${enabled ? `password (${level})` : "no password"}`,
    ...(enabled ? [`${plural(triesLeft, "try", "tries")} left`] : []),
  ];
}

function tcgFacts({ kind, owned, active, lockEnabled, sidBlocked, shadowed, triesLeft }: TcgStatus): string[] {
  const locking = !active ? "off" : lockEnabled ? "on" : "active, no range set to lock";
  const tries = Object.entries(triesLeft).map(([authority, left]) => `${authority} ${left}`);
  return [
    `${kind}: ${owned ? "owned" : "no owner"}, locking ${locking}`,
    ...(tries.length > 0 ? [`Tries: ${tries.join(", ")}`] : []),
    ...(sidBlocked ? ["Block SID: nobody can take it"] : []),
    ...(shadowed ? ["Shadow MBR hides the first sectors"] : []),
  ];
}

function driveFacts({ ata, tcg }: DriveState): string[] {
  return ata || tcg ? [...(ata ? ataFacts(ata) : []), ...(tcg ? tcgFacts(tcg) : [])] : ["no security features"];
}

function driveLines(drive: DriveState, width: number): Line[] {
  const title = [
    piece(`${drive.name} `, "heading"),
    drive.locked ? piece("locked", "bad") : piece("unlocked", "good"),
    piece(drive.frozen ? ", frozen" : "", "accent"),
    piece(
      !drive.connection ? ", detached" : drive.connection.via === "direct" ? "" : `, ${drive.connection.via}`,
      "warning",
    ),
  ];
  return [clipped(title, width), ...driveFacts(drive).flatMap((fact) => paragraph(fact, width, "plain", INDENT))];
}

function resumeWords({ drive, kind, hasPassword }: ResumeEntry): string {
  return `${drive}: ${hasPassword ? "password, in clear" : kind === "ata" ? "freeze only" : "no password"}`;
}

function section(title: string, items: readonly string[], none: string, width: number): Line[] {
  if (items.length === 0) return [[piece(title, "heading"), piece(` ${none}`, "dim")]];
  return [line(title, "heading"), ...items.flatMap((item) => paragraph(item, width, "plain", INDENT))];
}

/** As many of the latest commands as there is room for, under the name of their drive. */
function traceLines(trace: readonly Summary[], width: number, room: number): Line[] {
  const latest = trace.slice(-room);
  const render = (entries: readonly Summary[]): Line[][] =>
    entries.map(({ drive, text, outcome }, i) => [
      ...(drive && drive !== entries[i - 1]?.drive ? [clipped(line(drive, "dim"), width)] : []),
      ...paragraph(text, width, OUTCOME_TONES[outcome], drive ? INDENT : EMPTY),
    ]);
  const heights = render(latest).map(({ length }) => length);
  let first = latest.length;
  for (let used = 1; first > 0 && used + (heights[first - 1] ?? 0) <= room; first--) used += heights[first - 1] ?? 0;
  return render(latest.slice(first)).flat();
}

export function insideLines(history: History, width: number, height: number): Line[] {
  const state = history.machine.state();
  const trace: Summary[] = [];
  for (const event of history.events().reverse()) {
    const summary = summarise(event);
    if (summary && !summary.routine && trace.unshift(summary) >= height) break;
  }
  const requests = state.requests.map(({ drive, request }) => (drive ? `${drive}: ` : "") + REQUEST_WORDS[request]);
  const top = [
    [piece("Phase ", "heading"), piece(PHASE_WORDS[state.phase], "accent")],
    ...state.drives.flatMap((drive) => driveLines(drive, width)),
    EMPTY,
    [
      piece("Setup password ", "heading"),
      state.setupPassword ? piece("set") : piece("none", "dim"),
      piece(state.board.jumper ? ", jumper on" : "", "warning"),
    ],
    ...state.cards.map(({ name, inserted, triesLeft }) => [
      piece(`Card ${name} `, "heading"),
      triesLeft > 0 ? piece(`${plural(triesLeft, "try", "tries")} left`) : piece("blocked", "bad"),
      piece(inserted ? ", in the reader" : "", "accent"),
    ]),
    ...section("Pending requests", requests, "none", width),
    ...section("LockBox", state.resume.map(resumeWords), "empty", width),
    EMPTY,
    line("Last commands", "heading"),
  ];
  return [...top, ...traceLines(trace, width, Math.max(4, height - top.length))];
}
