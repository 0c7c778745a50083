/** A handout: what to do, and what the screen then shows. */

import type { Size } from "../../components/host.ts";
import type { Remark } from "../../engine/training/coach/remark.ts";
import { type Lesson, plainWords } from "../../engine/training/lesson/lesson.ts";
import type { Player } from "../../engine/training/player.ts";
import { Camera } from "./camera.tsx";
import { instruction } from "./instructions.ts";
import { type Markup, markup } from "./markup.ts";
import { items, page, paragraphs } from "./page.ts";
import { croppedPicture } from "./picture.ts";
import { type Section, sectionsOf } from "./sections.ts";

function coach({ weight, text }: Remark): Markup {
  return markup`<p class="coach ${weight}"><b>Coach:</b> ${text}</p>\n`;
}

export function briefing({ story, task, goals }: Lesson, screen: Markup | undefined): Markup {
  const aims = task ? paragraphs(task) : markup`<ol>${items(goals.map(({ text }) => text))}</ol>\n`;
  return markup`${paragraphs(story)}<h2>${task ? "Your task" : "Goals"}</h2>
${aims}${screen && markup`<h2>At the start</h2>\n${screen}`}`;
}

function section({ steps, remarks }: Section, number: number, screen: Markup | undefined): Markup {
  return markup`<section>
<h2>Step ${number}</h2>
${paragraphs(steps[0]?.caption)}<ul>${items(steps.flatMap((step) => instruction(step) ?? []))}</ul>
${screen}${remarks.map(coach)}</section>
`;
}

function debriefing(lesson: Lesson): Markup {
  return markup`<section>
<h2>Debrief</h2>
${paragraphs(plainWords(lesson))}<h3>On a real machine</h3>
${paragraphs(lesson.debrief.real)}<h3>On the wire</h3>
${paragraphs(lesson.debrief.wire)}</section>
`;
}

export function html(player: Player, size: Size, lesson?: Lesson): string {
  const { title, closing } = player.presentation;
  const camera = new Camera(player, size);
  let last = "";
  // A step at the desk leaves the screen as it was.
  const screen = (label: string): Markup | undefined => {
    const frame = camera.bareFrame();
    const isNew = frame !== last;
    last = frame;
    return isNew ? croppedPicture(frame, size.columns, label) : undefined;
  };
  const opening = lesson && briefing(lesson, screen("The screen at the start"));
  const sections = Array.from(sectionsOf(player), (each, i) =>
    section(each, i + 1, screen(`The screen after step ${i + 1}`)),
  );
  return page(title, markup`${opening}${sections}${lesson ? debriefing(lesson) : paragraphs(closing)}`);
}
