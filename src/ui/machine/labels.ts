import type { Line } from "../../../components/scene.ts";
import type { DriveState } from "../../../engine/machine/bays.ts";
import { EMPTY, line, paragraph } from "../lines.ts";

/** What is printed on a drive, and where it is plugged in. */
export function labelLines({ name, profile, path }: DriveState, width: number): Line[] {
  const fields = { Model: profile.model, Serial: profile.serial, Path: path };
  return [
    line(name, "heading"),
    ...Object.entries(fields).flatMap(([title, text]) =>
      paragraph(text, width, "plain", line(`  ${title.padEnd(8)}`, "dim")),
    ),
    EMPTY,
  ];
}
