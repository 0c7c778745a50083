/** A class report as a page, with the reasons for every point that was lost. */
import type { ClassReport, TaskGrade, TraineeGrade } from "../../engine/training/course/report.ts";
import { type Cell, causeRows, notesOf, traineeRows } from "./class-table.ts";
import { type Markup, markup } from "./markup.ts";
import { items, page } from "./page.ts";

function table([headings, ...rows]: Cell[][]): Markup | undefined {
  const row = ([first, ...rest]: Cell[]): Markup =>
    markup`<tr><th scope="row">${first}</th>${rest.map((cell) => markup`<td>${cell === "" ? "–" : cell}</td>`)}</tr>\n`;
  return (
    headings &&
    markup`<table>
<thead><tr>${headings.map((text) => markup`<th scope="col">${text}</th>`)}</tr></thead>
<tbody>
${rows.map(row)}</tbody>
</table>
`
  );
}

function taskNotes({ begun, error, score, parts }: TaskGrade, title = ""): Markup {
  if (!begun) return markup`<b>${title}</b>: not begun.`;
  const lost = parts.filter(({ earned, of, withheld }) => earned < of && !withheld);
  const reasons = error
    ? [error]
    : lost.map(({ name, earned, of, reason }) => `${name}, ${earned} of ${of}. ${reason}`);
  return markup`<b>${title}</b>: ${score}${reasons.length > 0 ? markup`<ul>${items(reasons)}</ul>` : undefined}`;
}

function details({ trainee, score, tasks }: TraineeGrade, report: ClassReport): Markup {
  return markup`<section>
<h2>${trainee}: ${score}</h2>
<ul>${items(tasks.map((task, i) => taskNotes(task, report.tasks[i]?.title)))}</ul>
</section>
`;
}

export function classHtml(report: ClassReport): string {
  const { course, pass, trainees } = report;
  const mark = pass === undefined ? "" : ` An average of ${pass} passes.`;
  const notes = notesOf(report).map(([heading, list]) => markup`<h2>${heading}</h2>\n<ul>${items(list)}</ul>\n`);
  return page(
    course,
    markup`<p>Each score is out of 100, and comes from replaying what the trainee did.${mark}
A task that is not solved earns no points for care. The reasons for other lost points speak to the trainee, so that they can be passed on.</p>
${table(traineeRows(report))}${table(causeRows(report))}${notes}${trainees.map((each) => details(each, report))}`,
    "Made with postlock. An exam that is taken offline cannot stop a determined cheat.",
  );
}
