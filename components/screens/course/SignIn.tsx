import { Box } from "ink";
import { type ReactElement, useState } from "react";
import { type Course, traineeName } from "../../../engine/training/course/course.ts";
import { useHost } from "../../hooks/use-host.ts";
import { useTask } from "../../hooks/use-task.tsx";
import { Paragraph } from "../../widgets/Paragraph.tsx";
import { TextField } from "../../widgets/TextField.tsx";
import { Sheet } from "../ListScreen.tsx";
import { MENU_HINT, Screen } from "../Screen.tsx";

const ASKING =
  "Type your name, and press Enter. Your tickets follow from it, so give the same name whenever you come back.";

interface Props {
  readonly course: Course;
  readonly suggestion?: string;
  onName(name: string): void;
}

export function SignIn({ course, suggestion = "", onName }: Props): ReactElement {
  const host = useHost();
  const during = useTask();
  const [failure, setFailure] = useState<string>();
  return (
    <Screen
      commands={[{ keys: ["Enter"], label: "Done" }, { keys: ["Esc"], label: "Quit", run: host.quit }, MENU_HINT]}
    >
      <Sheet title={course.title}>
        <Box flexDirection="column">
          <Paragraph text={ASKING} />
          <TextField
            suggestion={suggestion}
            onSubmit={(typed) => during(setFailure, async () => onName(traineeName(typed)))}
          />
        </Box>
        {failure && <Paragraph text={failure} tone="bad" />}
      </Sheet>
    </Screen>
  );
}
