/** A handout without the answers, and with room to write them in. */

import { SMALLEST } from "../../components/hooks/use-viewport.ts";
import type { Size } from "../../components/host.ts";
import { OUTCOMES, QUESTIONS } from "../../engine/training/desk/acts.ts";
import type { Lesson } from "../../engine/training/lesson/lesson.ts";
import type { Player } from "../../engine/training/player.ts";
import { Camera } from "./camera.tsx";
import { briefing } from "./html.ts";
import { instruction } from "./instructions.ts";
import { type Markup, markup } from "./markup.ts";
import { items, page } from "./page.ts";
import { croppedPicture } from "./picture.ts";
import { sectionsOf } from "./sections.ts";

function blank(question: string, lines: number): Markup {
  return markup`<div class="blank"><p>${question}</p>${Array(lines).fill(markup`<hr>`)}</div>\n`;
}

function part(title: string, content: Markup | Markup[]): Markup {
  return markup`<section class="long">\n<h2>${title}</h2>\n${content}</section>\n`;
}

function forLesson(lesson: Lesson, player: Player, { rows }: Size): Markup {
  // At this width there is no panel, which would show the cause.
  const frame = new Camera(player, { columns: SMALLEST.columns, rows }).bareFrame();
  const questions = Object.values(QUESTIONS).map((question) => blank(question, 1));
  const outcomes = Object.values(OUTCOMES).map(({ label }) => markup`<p>☐ ${label}</p>\n`);
  return markup`${briefing(lesson, croppedPicture(frame, SMALLEST.columns, "The screen at the start"))}
${lesson.caller && part("What the caller says", questions)}
${part("At the machine", [blank("What did you do, and what did you see?", 7), blank("Why did the machine behave so?", 3)])}
${lesson.closing && part("The outcome", outcomes)}`;
}

/** A script has no task apart from its steps. Its answers are the screens, the captions and the expectations. */
function forScript(player: Player): Markup[] {
  return Array.from(sectionsOf(player), ({ steps }, i) => {
    const deeds = steps.filter(({ action }) => !action.kind.startsWith("expect"));
    const list = items(deeds.flatMap((step) => instruction(step) ?? []));
    return part(`Step ${i + 1}`, markup`<ul>${list}</ul>${blank("What do you see, and why?", 2)}`);
  });
}

export function worksheet(player: Player, size: Size, lesson?: Lesson): string {
  const body = lesson ? forLesson(lesson, player, size) : forScript(player);
  return page(player.presentation.title, markup`${blank("Name and date", 1)}${body}`);
}
