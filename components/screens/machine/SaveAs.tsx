import { type ReactElement, useState } from "react";
import type { LiveMachine, MachineStore } from "../../../engine/training/live-machine.ts";
import { useDialog } from "../../hooks/use-dialog.ts";
import { useTask } from "../../hooks/use-task.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { Message } from "../../widgets/Pager.tsx";
import { Paragraph } from "../../widgets/Paragraph.tsx";
import { TextField } from "../../widgets/TextField.tsx";

interface Props {
  readonly live: LiveMachine;
  createStore(name: string): Promise<MachineStore>;
}

export function SaveAs({ live, createStore }: Props): ReactElement {
  const dialog = useDialog();
  const during = useTask();
  const [failure, setFailure] = useState<string>();
  const save = (name: string): void =>
    during(setFailure, async () => {
      live.moveTo(await createStore(name));
      const argument = /^[\w./\\:-]+$/.test(name) ? name : `"${name}"`;
      const text = `Saved, and kept up to date from now on. Open it again with:\npostlock --machine ${argument}`;
      dialog.open(<Message title="Save as" text={text} />);
    });
  return (
    <Dialog title="Save as" width={64} commands={[{ keys: ["Enter"], label: "Done" }]} leave="Cancel">
      <Paragraph text="A new file for all that survives a loss of power." />
      <TextField suggestion="machine.json" onSubmit={save} />
      {failure && <Paragraph text={`Not saved. ${failure}`} tone="bad" />}
    </Dialog>
  );
}
