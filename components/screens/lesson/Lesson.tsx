import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { presentationOf } from "../../../engine/training/lesson/lesson.ts";
import { isSolvedAlone } from "../../../engine/training/lesson/score.ts";
import { LiveMachine, type Recorder } from "../../../engine/training/live-machine.ts";
import { lessonOpening } from "../../../engine/training/script/recording.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { useHost } from "../../hooks/use-host.ts";
import type { Command } from "../../hooks/use-keys.ts";
import { useMachine } from "../../hooks/use-machine.ts";
import { Confirm } from "../../widgets/Confirm.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { Demo } from "../Demo.tsx";
import { type Companion, Machine } from "../machine/Machine.tsx";
import { useRoomForNotes } from "../machine/use-fit.ts";
import { viewOf } from "../machine/view-of.ts";
import { Caller } from "./Caller.tsx";
import { Closing } from "./Closing.tsx";
import { Debrief } from "./Debrief.tsx";
import { CALLER_KEY, guidance } from "./guidance.ts";
import { Briefing, ExamEnding, Failure, GoalReached } from "./lesson-pages.tsx";
import { takenOver } from "./take-over.ts";
import { useHints } from "./use-hints.tsx";

const LOSS = "This attempt is not finished, and what you have done in it would be lost.";
const NOT_IN_AN_EXAM = "not in an exam";

/** Writes an attempt down as it goes. */
export interface Keeper extends Recorder {
  /** Why the outcome could not be kept. */
  readonly failure?: string;
  /** How to get back to an attempt that is left, if it is kept. */
  readonly wayBack?: string;
}

interface Props {
  readonly attempt: Attempt;
  readonly exam?: boolean;
  /** Said under the story. */
  readonly caution?: string;
  /** Offered once the attempt is over. */
  readonly waysOn: readonly Command[];
  keeperFor(): Keeper;
  onRestart(next: Attempt): void;
  readonly onResume?: () => void;
  readonly onHome?: () => void;
}

/** One attempt at a lesson: the machine, with the story, the caller, the hints and the ending. */
export function Lesson(props: Props): ReactElement {
  const { attempt, exam = false, waysOn, onRestart, onHome } = props;
  const { lesson, history } = attempt;
  const host = useHost();
  const dialog = useDialog();
  const [keeper] = useState(props.keeperFor);
  const [live] = useState(() => new LiveMachine(history, { recorder: keeper }));
  const [recordingStart] = useState(() => (exam ? undefined : lessonOpening(lesson)));
  const [watching, setWatching] = useState(false);
  const showHints = useHints(attempt, live, () => setWatching(true));
  useMachine(live);

  const isOver = (): boolean => attempt.isOver(exam);
  const isAtStake = (): boolean => !isOver() && history.canUndo;
  const askingFirst = (deed: string, act: () => void) => () =>
    isAtStake() ? dialog.open(<Confirm deed={deed} loss={LOSS} onConfirm={act} />) : act();
  const restart = askingFirst("Start again", () => onRestart(attempt.again()));
  const { closing: right } = lesson;
  const close =
    right && (() => dialog.open(<Closing right={right} onClose={(given) => live.note({ type: "close", ...given })} />));

  const endingPage = (): ReactElement | undefined => {
    const { broken } = attempt.verdict;
    const undo = (): void => live.undoWhile(() => attempt.verdict.broken !== undefined);
    if (exam && isOver()) return <ExamEnding attempt={attempt} commands={waysOn} />;
    if (attempt.finished) {
      const again = isSolvedAlone(attempt) ? [] : [{ keys: ["x"], label: "Try again", run: restart }];
      return <Debrief wide attempt={attempt} notKept={keeper.failure} commands={[...again, ...waysOn]} />;
    }
    if (broken) return <Failure why={broken.why} onUndo={undo} onRestart={restart} />;
    return attempt.passed && close ? (
      <GoalReached attempt={attempt} notKept={keeper.failure} onClose={close} />
    ) : undefined;
  };

  // The ending is announced with the very key that brings it, so that no later key of a paste gets past it.
  const announced = useRef<Attempt["ending"]>(undefined);
  const announce = (): void => {
    if (attempt.ending === announced.current) return;
    announced.current = attempt.ending;
    live.keep();
    const page = endingPage();
    if (page) dialog.interrupt(page);
  };
  useLayoutEffect(() => {
    announce();
    return live.changed.listen(announce);
  });
  const [opening] = useState(() => {
    const onResume = attempt.begun ? undefined : props.onResume;
    const isNews = !attempt.ending && !(attempt.watched && history.length > 0);
    return isNews && <Briefing attempt={attempt} exam={exam} caution={props.caution} onResume={onResume} />;
  });
  const { open } = dialog;
  useLayoutEffect(() => (opening ? open(opening) : undefined), [open, opening]);

  const room = useRoomForNotes(viewOf(live.machine));
  const wayBack = live.failure ? undefined : keeper.wayBack;
  const atStake = wayBack ? `This attempt is not finished, but it is saved. ${wayBack}` : LOSS;
  const loss = isAtStake() ? atStake : undefined;
  if (watching)
    return (
      <Demo
        presentation={presentationOf(lesson)}
        onTakeOver={(player) => askingFirst("Take over", () => onRestart(takenOver(attempt.again(), player)))()}
        onQuit={() =>
          loss ? dialog.open(<Confirm deed="Quit" loss={loss} byInterrupt onConfirm={host.quit} />) : host.quit()
        }
        onClose={() => setWatching(false)}
      />
    );

  const story = (): void => dialog.open(<Briefing attempt={attempt} exam={exam} />);
  const unlessOver = (act: () => void) => () => (isOver() ? help() : act());
  const help = (): void => {
    const page = endingPage();
    if (page) dialog.open(page);
    else (exam ? story : showHints)();
  };
  const call = (): void =>
    dialog.open(<Caller attempt={attempt} onAsk={(topic) => live.note({ type: "ask", topic })} onClose={close} />);
  const atDesk = lesson.caller ? call : close;
  const refusal = exam ? NOT_IN_AN_EXAM : undefined;
  const menuItems: MenuItem[] = [
    ...(lesson.caller ? [{ shortcut: "a", label: "Ask the caller…", note: CALLER_KEY, run: unlessOver(call) }] : []),
    ...(close ? [{ shortcut: "z", label: "Close the ticket…", run: unlessOver(close) }] : []),
    { shortcut: "?", label: "Hint", note: "F1", refusal, run: help },
    { shortcut: "g", label: lesson.caller ? "Story and answers" : "Story and goals", run: story },
    { shortcut: "x", label: "Start again", refusal, run: restart },
  ];
  const counted = lesson.kind === "ticket" && !attempt.finished;
  const aids = counted ? "counted" : "free";
  const companion: Companion = {
    ...guidance(attempt, room, exam),
    aids: exam ? "none" : aids,
    menuItems,
    loss,
    help,
    call: atDesk && unlessOver(atDesk),
  };
  return <Machine live={live} companion={companion} opening={recordingStart} onHome={onHome} />;
}
