import type { ReactElement } from "react";
import { Pager } from "./Pager.tsx";
import { Paragraph } from "./Paragraph.tsx";

interface Props {
  /** As a command, such as "Start again". */
  readonly deed: string;
  /** What it would cost. */
  readonly loss: string;
  /** It was asked for with Ctrl+C, and a second one confirms it. */
  readonly byInterrupt?: boolean;
  onConfirm(): void;
}

/** Asks before something is lost. Enter says no, as does every key that closes a pager. */
export function Confirm({ deed, loss, byInterrupt, onConfirm }: Props): ReactElement {
  const commands = [
    { keys: ["y"], label: deed, run: onConfirm },
    { keys: byInterrupt ? ["Ctrl+C"] : [], run: onConfirm },
    { keys: ["n"], run: () => undefined },
  ];
  const yes = byInterrupt ? "Ctrl+C again, or y," : "y";
  return (
    <Pager title={`${deed}?`} commands={commands} leave="Go back">
      <Paragraph text={loss} tone="warning" />
      <Paragraph text={`Press ${yes} to ${deed.toLowerCase()}. Esc goes back.`} tone="good" />
    </Pager>
  );
}
