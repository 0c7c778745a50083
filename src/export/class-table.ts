/** A class report as rows, and as text. */
import { columns, harmless } from "../../engine/efi/text.ts";
import { isSameName } from "../../engine/training/course/course.ts";
import type { ClassReport, MissedCause } from "../../engine/training/course/report.ts";

export type Cell = string | number;

const MOST_CAUSES = 10;

/** The first row has the headings. A task that was not begun has an empty cell. */
export function traineeRows({ pass, tasks, trainees }: ClassReport): Cell[][] {
  const verdict = (text: string): string[] => (pass === undefined ? [] : [text]);
  const isTwice = (name: string): boolean => trainees.filter(({ trainee }) => isSameName(trainee, name)).length > 1;
  return [
    ["Trainee", "Score", ...verdict("Passed"), "Solved", ...tasks.map(({ id }) => id)],
    ...trainees.map(({ file, trainee, score, passed, solved, tasks }) => [
      ...[isTwice(trainee) ? `${trainee} (${file})` : trainee, score, ...verdict(passed ? "yes" : "no"), solved],
      ...tasks.map(({ begun, error, score }) => {
        if (error) return "error";
        return begun ? score : "";
      }),
    ]),
  ];
}

/** Empty if no cause was missed. */
export function causeRows({ missedCauses }: ClassReport): Cell[][] {
  const row = ({ name, missed, met }: MissedCause): Cell[] => [name, missed, met];
  const rows = missedCauses.slice(0, MOST_CAUSES).map(row);
  return rows.length > 0 ? [["Causes most missed", "Missed", "Out of"], ...rows] : [];
}

/** The lists that go under the tables, without those that are empty. */
export function notesOf({ unreadable, remarks }: ClassReport): [heading: string, notes: readonly string[]][] {
  const lists = { "Files that were not graded": unreadable, "To look into": remarks };
  return Object.entries(lists).filter(([, notes]) => notes.length > 0);
}

export function classText(report: ClassReport): string {
  const table = (rows: Cell[][]): string =>
    columns(
      rows.map((row) => row.map((cell) => String(cell) || "-")),
      "  ",
    ).join("\n");
  const parts = [report.course, table(traineeRows(report)), table(causeRows(report))];
  return `${harmless(parts.filter(Boolean).join("\n\n"))}\n`;
}
