/** Turns a plan into an ordinary lesson. */
import { TOPICS } from "../desk/acts.ts";
import type { LessonData } from "../lesson/schema.ts";
import { COMMON, SYMPTOMS } from "./catalogue.ts";
import { causesOf, type Plan } from "./plan.ts";
import type { Sign } from "./schema.ts";
import { Wording } from "./wording.ts";

type Parts = readonly (string | undefined)[];

function probe({ run, says, lacks }: Sign): Parts {
  if (!run) return [];
  const [ran, seen, unseen] = [run, says, lacks].map((text) => text && JSON.stringify(text));
  return [`shell ${ran}`, seen && `expect ${seen}`, unseen && `expect no ${unseen}`];
}

export function writeTicket(plan: Plan): LessonData {
  const { seed, level, cause, shape, otherDrive, misbelief, secondCause } = plan;
  const { fill, dice } = new Wording(plan);
  const filled = (parts: Parts): string[] => parts.map((part) => fill(part ?? "")).filter(Boolean);
  const sentences = (...parts: Parts): string => filled(parts).join(" ");
  const paragraphs = (...parts: Parts): string => filled(parts).join("\n\n");
  const script = (...parts: Parts): string => `${filled(parts).join("\n").replace(/\n+/g, "\n")}\n`;

  const distraction = dice.pick("distraction", COMMON.distractions);
  const causes = causesOf(plan).map(({ id }) => id);
  const second = secondCause?.second;
  const outcome = COMMON.outcomes[shape.outcome];
  const symptom = outcome.goals ? undefined : SYMPTOMS[shape.symptom];
  const handover = [...outcome.handover, ...(symptom?.handover ?? [])]
    .map(({ "cold-start": password, when, why }) => ({
      ...(password !== undefined && { "cold-start": fill(password) }),
      when: filled(when),
      why: fill(why),
    }))
    .filter(({ when }) => when.length > 0);
  const goals = [
    ...((symptom ?? outcome).goals ?? []),
    ...shape.goals,
    ...(second?.goals ?? []),
    { text: "Close it with the right outcome", when: [`closed ${shape.outcome}`] },
  ];
  // Once the second fault is out of the way, the caller's steps show the first.
  const uncover = second ? [second.cure, "power off", "{scene}"] : [];
  const erases = shape.outcome === "erased";
  const questions = TOPICS.filter((topic) => topic !== "consent" || erases || shape.outcome === "unrecoverable");
  const sparesOther = {
    keep: fill(otherDrive ? "data-intact {other-drive}" : ""),
    why: fill(otherDrive ? "{other-harm}" : ""),
    shortcut: otherDrive && script(...uncover, "{other-shortcut}"),
  };

  return {
    title: `Ticket ${seed}, level ${level}`,
    kind: "ticket",
    level,
    story: paragraphs(
      `"${sentences("{story}", second?.complaint, misbelief?.says)}"`,
      otherDrive ? "{record} {other-record}" : "{record}",
    ),
    task: fill("{task}"),
    caller: {
      ...Object.fromEntries(TOPICS.map((topic) => [topic, fill(`{${topic}}`)])),
      passwords: sentences("{passwords}", second?.knows),
      changed: sentences(
        ...(dice.below("aside first", 2) ? [distraction.says, "{changed}"] : ["{changed}", distraction.says]),
        second?.admits,
      ),
    },
    start: script(
      ...["drives {labels}", "swap-pc {pc}", distraction.start, "{setup}", "{scene}"],
      ...(second ? ["power off", second.start] : []),
    ),
    goals: goals.map(({ text, when }) => ({ text: fill(text), when: filled(when) })),
    constraints: [
      {
        keep: fill("{keep}"),
        ...(erases && { unless: "asked consent" }),
        why: fill("{harm}"),
        shortcut: script(...uncover, "{shortcut}"),
      },
      ...(otherDrive ? [sparesOther] : []),
    ],
    hints: filled(["{hint}", second && "{second-hint}", "{tell}", "{fix}"]),
    closing: { outcome: shape.outcome, cause: causes, ...(handover.length > 0 && { handover }) },
    solution: script(
      ...questions.map((topic) => `ask ${topic}`),
      ...[...uncover, "{to-os}", ...shape.signs.flatMap(probe), "{cure}"],
      `close ${shape.outcome} ${causes.join(" ")}`,
    ),
    debrief: {
      plain: paragraphs(
        `${cause.why} {tell}`,
        secondCause && `A second fault lay over that one. ${secondCause.why}`,
        misbelief?.truth,
      ),
      real: paragraphs(sentences("{fix}", erases ? "{read-back}" : undefined), second?.fix),
      wire: fill("{wire}"),
    },
  };
}
