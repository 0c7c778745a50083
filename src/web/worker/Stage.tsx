import { Fragment, type ReactElement, useLayoutEffect, useState } from "react";
import { useDialog } from "../../../components/hooks/use-dialog.ts";
import { useTask } from "../../../components/hooks/use-task.tsx";
import { Confirm } from "../../../components/widgets/Confirm.tsx";
import type { Signal } from "../../../engine/efi/signal.ts";

/** Gives the screen to show, or none to stay. It may throw an InputError. */
export type Way = () => ReactElement | undefined | Promise<ReactElement | undefined>;

export interface Request {
  readonly way: Way;
  /** The title of the message if it fails. */
  readonly otherwise: string;
  /** What leaving the present screen would cost. */
  readonly loss?: string;
}

interface Props {
  readonly first: ReactElement;
  /** Is dealt with as soon as the first screen is up. */
  readonly pending: Request;
  readonly requests: Signal<Request>;
}

/** Shows one screen, until something from outside the terminal asks for another. */
export function Stage({ first, pending, requests }: Props): ReactElement {
  const dialog = useDialog();
  const during = useTask();
  // Each visit has its number, so that no screen inherits the state of the last.
  const [{ screen, visit }, setShown] = useState({ screen: first, visit: 0 });
  const follow = ({ way, otherwise, loss }: Request): void =>
    during(otherwise, async () => {
      const next = await way();
      if (!next) return;
      const show = (): void => {
        dialog.close();
        setShown((last) => ({ screen: next, visit: last.visit + 1 }));
      };
      if (loss) dialog.interrupt(<Confirm deed="Leave this machine" loss={loss} onConfirm={show} />);
      else show();
    });
  useLayoutEffect(() => requests.listen(follow));
  useLayoutEffect(() => requests.emit(pending), [pending, requests]);
  return <Fragment key={visit}>{screen}</Fragment>;
}
