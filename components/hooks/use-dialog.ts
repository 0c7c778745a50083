import { type Context, createContext, createElement, Fragment, type ReactElement, use, useMemo, useState } from "react";
import type { InputRouter } from "../input-router.ts";
import { useRoomBeside } from "./use-viewport.ts";

/** There is one dialog at a time. It has the keyboard and the mouse until it closes, or another takes its place. */
export interface Dialogs {
  readonly current?: ReactElement;
  /** As it was opened. One with the property `wide` has too much text to stand beside the screen. */
  readonly opened?: ReactElement<{ readonly wide?: boolean }>;
  open(dialog: ReactElement): void;
  /** Opens one that the user did not ask for. */
  interrupt(dialog: ReactElement): void;
  close(): void;
}

const nothing = (): void => undefined;

export const DialogContext: Context<Dialogs> = createContext<Dialogs>({
  open: nothing,
  interrupt: nothing,
  close: nothing,
});

/** True within the dialog. */
export const InDialog: Context<boolean> = createContext(false);

export function useDialog(): Dialogs {
  return use(DialogContext);
}

/** How many columns the dialog has beside the screen. Zero if it takes the screen's place. */
export function useRoomForDialog(): number {
  const beside = useRoomBeside();
  return useDialog().opened?.props.wide ? 0 : beside;
}

/** Whether this component is the one that the user is dealing with, and not under a dialog. */
export function useHasFocus(): boolean {
  const inDialog = use(InDialog);
  return useDialog().current === undefined || inDialog;
}

export function useDialogState(router: InputRouter): Dialogs {
  const [{ dialog, count }, setOpen] = useState<{ dialog?: ReactElement; count: number }>({ count: 0 });
  const actions = useMemo((): Dialogs => {
    const show = (next?: ReactElement): void => setOpen((last) => ({ dialog: next, count: last.count + 1 }));
    return {
      open: show,
      interrupt: (next) => {
        show(next);
        router.interrupt();
      },
      close: () => show(),
    };
  }, [router]);
  // With a key of its own, a dialog does not inherit the cursor of the one before.
  return useMemo(
    () => ({
      ...actions,
      opened: dialog as Dialogs["opened"],
      current: dialog && createElement(Fragment, { key: count }, dialog),
    }),
    [actions, dialog, count],
  );
}
