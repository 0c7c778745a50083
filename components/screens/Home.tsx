import { type ReactElement, useEffect, useState } from "react";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";
import { useDialog } from "../hooks/use-dialog.ts";
import { useHost } from "../hooks/use-host.ts";
import { useTask } from "../hooks/use-task.tsx";
import type { UnfinishedAttempt } from "../host.ts";
import { Confirm } from "../widgets/Confirm.tsx";
import type { MenuItem } from "../widgets/menu-layout.ts";
import { ListScreen } from "./ListScreen.tsx";
import type * as Places from "./library/places.ts";

export const CAUTION = "Never type a real password here: postlock shows, saves and records what you type.";

const ABOUT =
  "Practise firmware drive passwords on a simulated PC. It behaves like a real one, shows what a real one hides, and cannot reach a real drive.";

/** Time for the first frame to get out. */
const FIRST_LOOK_MS = 100;

/** A screen that is shown in place of the home screen, until it asks to go back. */
type Outing = (goHome: () => void) => ReactElement;

type Way = (places: typeof Places) => Places.Place | Promise<Places.Place>;

function loadLibrary(): Promise<[typeof import("./library/Library.tsx"), typeof Places]> {
  return Promise.all([import("./library/Library.tsx"), import("./library/places.ts")]);
}

/** The first screen. It is drawn before the machine's code is loaded, which happens while the user reads it. */
export function Home({ first }: { readonly first?: Outing }): ReactElement {
  const host = useHost();
  const dialog = useDialog();
  const during = useTask();
  const [away, setAway] = useState<{ readonly outing?: Outing }>({ outing: first });
  const [lastChoice, setLastChoice] = useState(0);
  useEffect(() => (away.outing ? undefined : host.after(FIRST_LOOK_MS, loadLibrary)), [host, away]);
  if (away.outing) return away.outing(() => setAway({}));

  const library =
    (way: Way, report: Parameters<typeof during>[0] = "Lessons") =>
    () =>
      during(report, async () => {
        const [{ Library }, places] = await loadLibrary();
        const start = await way(places);
        setAway({ outing: (goHome) => <Library start={start} onHome={goHome} /> });
      });
  const freePlay = (): void =>
    during("Free play", async () => {
      const { FreePlay } = await import("./FreePlay.tsx");
      setAway({ outing: (goHome) => <FreePlay onHome={goHome} /> });
    });
  const nextTicket = library((places) => places.atNextTicket(host));

  const resume = (attempt: UnfinishedAttempt): MenuItem => {
    const forget = (): void => host.unfinished.forget(attempt.origin);
    const cannot = (reason: string): void =>
      dialog.interrupt(
        <Confirm deed="Forget this attempt" loss={`It cannot be opened: ${reason}`} onConfirm={forget} />,
      );
    const way: Way = async (places) => places.resumed(await places.lessonFrom(attempt.origin, host), attempt, host);
    return { label: "Continue", note: attempt.title, run: library(way, cannot) };
  };
  const goOn = (): MenuItem => {
    const next = BUILT_IN_LESSONS.find(({ id }) => !host.progress.has(id));
    if (!next) return { label: "Continue", note: "every lesson is solved, so take a ticket", run: nextTicket };
    const run = library((places) => places.atLesson(next, host));
    return BUILT_IN_LESSONS.some(({ id }) => host.progress.has(id))
      ? { label: "Next lesson", note: next.title, run }
      : { label: "Start here", note: "set your first drive password, guided key by key", run };
  };

  const { latest } = host.unfinished;
  const { ticketLevel, ticketsToGo } = host.progress;
  const items: MenuItem[] = [
    latest ? resume(latest) : goOn(),
    { label: "Lessons", note: "the basics, then help-desk tickets", run: library(() => ({ at: "lessons" })) },
    { label: "Free play", note: "a PC with the drives that you choose", run: freePlay },
    { label: "Watch a demo", note: "choose a lesson, and see it solved", run: library(() => ({ at: "demos" })) },
    {
      label: "Next ticket",
      note: `level ${ticketLevel}; ${ticketsToGo ? `solve ${ticketsToGo} more for level ${ticketLevel + 1}` : "a new caller every time"}`,
      run: nextTicket,
    },
  ];
  return (
    <ListScreen
      title="postlock"
      paragraphs={[{ text: ABOUT }, { text: CAUTION, tone: "warning" }]}
      items={items}
      start={lastChoice}
      onChoose={setLastChoice}
      back={{ label: "Quit", run: host.quit }}
    />
  );
}
