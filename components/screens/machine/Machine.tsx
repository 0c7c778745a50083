import { type ReactElement, useLayoutEffect, useState } from "react";
import { hasShell } from "../../../engine/machine/events.ts";
import { spareReports } from "../../../engine/training/inspector/spare-cells.ts";
import type { LiveMachine } from "../../../engine/training/live-machine.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { useHost } from "../../hooks/use-host.ts";
import { type Command, useKeys } from "../../hooks/use-keys.ts";
import { useClock, useMachine } from "../../hooks/use-machine.ts";
import { useRouter } from "../../hooks/use-router.ts";
import { useTask } from "../../hooks/use-task.tsx";
import type { Note } from "../../panels/Coach.tsx";
import { psidNotes } from "../../panels/Labels.tsx";
import { Confirm } from "../../widgets/Confirm.tsx";
import type { MenuItem } from "../../widgets/menu-layout.ts";
import { type Controls, isControlKey, MENU_HINT, Screen } from "../Screen.tsx";
import { Desk } from "./Desk.tsx";
import { machineHints } from "./key-hints.ts";
import { MachineMenu } from "./MachineMenu.tsx";
import { SaveAs } from "./SaveAs.tsx";
import { type AidRule, useAids } from "./use-aids.ts";
import { useFit } from "./use-fit.ts";
import { viewOf } from "./view-of.ts";

/** What a lesson adds to the machine's screen. */
export interface Companion {
  readonly notes: readonly Note[];
  readonly hints: readonly Command[];
  readonly menuItems: readonly MenuItem[];
  /** What leaving would cost, if anything. */
  readonly loss?: string;
  readonly aids: AidRule;
  help(): void;
  call?(): void;
}

interface Props {
  readonly live: LiveMachine;
  readonly companion?: Companion;
  /** The steps that built the machine, if a recording may be made of it. */
  readonly opening?: readonly string[];
  readonly onHome?: () => void;
}

const UNSAVED = "This machine is not saved, and would be lost.";

interface ConsoleProps extends Pick<Props, "live" | "companion"> {
  readonly controls: Partial<Controls> & Pick<Controls, "menu">;
}

/** The machine in view: its time runs, and every key that is not postlock's own goes to it. */
function MachineAtWork({ live, companion, controls }: ConsoleProps): ReactElement {
  const { coach, panel } = useAids(live, companion?.aids ?? "free");
  const router = useRouter();
  useClock(live);
  useLayoutEffect(() => live.heldBack.listen(() => router?.interrupt()), [live, router]);
  useKeys((key) => {
    // A shell keeps Tab and Ctrl+C for itself.
    const ours = key === "Tab" || key === "Ctrl+C" ? !hasShell(live.machine.phase) : isControlKey(key, controls);
    if (!ours) live.press(key);
    return !ours;
  }, "typing");

  const { machine, history, failure, notice } = live;
  const notes: Note[] = [
    ...psidNotes(machine),
    ...(failure ? [{ text: `Not saved. ${failure}`, tone: "bad" as const }] : []),
    ...(companion?.notes ?? []),
    ...(notice ? [{ text: notice, tone: "warning" as const }] : []),
  ];
  const fit = useFit(viewOf(machine), notes, coach ? live.remarks : []);
  const commands: Command[] = [
    companion ? MENU_HINT : { ...MENU_HINT, label: "Machine menu" },
    { keys: ["Tab"], run: controls.menu },
    ...(companion?.hints ?? []),
    ...machineHints(machine.phase, fit.view.layers.at(-1)),
    ...(history.canUndo && companion?.aids !== "none" ? [{ keys: ["Ctrl+Z"], label: "Undo" }] : []),
    ...(companion ? [] : [{ keys: ["F1"], label: "Help" }]),
  ];
  return (
    <Screen commands={commands} flag={fit.flag} controls={controls}>
      <Desk
        fit={fit}
        history={panel ? history : undefined}
        keyboard={{ view: () => live.machine.view(), press: (key) => live.press(key) }}
      />
    </Screen>
  );
}

/** A machine with its menu and its inspector. */
export function Machine({ live, companion, opening, onHome }: Props): ReactElement {
  useMachine(live);
  const host = useHost();
  const dialog = useDialog();
  const during = useTask();
  const [inspector, setInspector] = useState<(controls: Partial<Controls>) => ReactElement>();
  const backToMachine = (): void => setInspector(undefined);

  const { history } = live;
  const asMachine = !companion;
  const unsaved = asMachine && live.hasUnsavedWork;
  useLayoutEffect(
    () => host.offer?.({ history, asMachine, opening, unsaved }),
    [host, history, asMachine, opening, unsaved],
  );

  const inspect = (stepFrom?: number): void =>
    during("Inspector", async () => {
      const { Inspector } = await import("../inspector/Inspector.tsx");
      const { machine } = live;
      const source = {
        events: history.events(),
        drives: machine.state().drives,
        spare: spareReports(machine),
        stepFrom,
      };
      setInspector(() => (controls: Partial<Controls>) => (
        <Inspector {...source} controls={controls} onClose={backToMachine} />
      ));
    });

  const { createMachineStore } = host;
  const saving = createMachineStore ? "Save as, in the Machine menu," : "The button Download machine";
  const lossNow = (): string | undefined =>
    companion ? companion.loss : (live.hasUnsavedWork && `${UNSAVED} ${saving} keeps it.`) || undefined;
  const leave = (deed: string, go: () => void, byInterrupt?: boolean): void => {
    const loss = lossNow();
    if (loss) dialog.open(<Confirm deed={deed} loss={loss} byInterrupt={byInterrupt} onConfirm={go} />);
    else go();
  };
  const exits = (): MenuItem[] => [
    ...(onHome ? [{ shortcut: "m", label: "Home", run: () => leave("Go home", onHome) }] : []),
    // Outside a lesson, the entry's own label is the warning.
    companion
      ? { shortcut: "q", label: "Quit", run: () => leave("Quit", host.quit) }
      : { shortcut: "q", label: lossNow() ? "Quit without saving" : "Quit", run: host.quit },
  ];
  const saveAs: MenuItem | undefined = createMachineStore && {
    shortcut: "a",
    label: "Save as",
    note: live.store && `now in ${live.store.path}`,
    run: () => dialog.open(<SaveAs live={live} createStore={createMachineStore} />),
  };

  const rule = companion?.aids ?? "free";
  const unlessExam = (act: () => void) => () => (rule === "none" ? live.say("An exam has no undo.") : act());
  const atMachine = (act: () => void) => () => {
    backToMachine();
    act();
  };
  const controls = {
    menu: atMachine(() =>
      dialog.open(
        <MachineMenu
          live={live}
          rule={rule}
          extras={companion?.menuItems ?? (saveAs ? [saveAs] : [])}
          exits={exits()}
          onInspect={inspect}
        />,
      ),
    ),
    undo: atMachine(unlessExam(() => live.undo())),
    redo: atMachine(unlessExam(() => live.redo())),
    power: atMachine(() => live.send({ type: live.machine.phase === "off" ? "power-on" : "power-off" })),
    sleep: atMachine(() => live.send({ type: live.machine.phase === "sleep" ? "wake" : "sleep" })),
    quit: () => leave("Quit", host.quit, true),
    ...(companion && { help: companion.help, call: companion.call }),
  };
  return inspector?.(controls) ?? <MachineAtWork live={live} companion={companion} controls={controls} />;
}
