import type { Line } from "../../../components/scene.ts";
import { FACTORY_PIN, FACTORY_PUK } from "../../../engine/drives/smart-card.ts";
import { COLUMNS } from "../../../engine/efi/view.ts";
import type { DriveState } from "../../../engine/machine/bays.ts";
import type { MachineState } from "../../../engine/machine/state.ts";
import { clipped, EMPTY, line, paragraph, piece } from "../lines.ts";

/** What is printed on a drive, and where it is plugged in. */
function driveLabel({ name, profile, path }: DriveState, width: number): Line[] {
  const fields = {
    Model: profile.model,
    Serial: profile.serial,
    ...(profile.psid && { PSID: profile.psid }),
    Path: path ?? "detached",
  };
  return [
    line(name, "heading"),
    ...Object.entries(fields).flatMap(([title, text]) =>
      paragraph(text, width, "plain", line(`  ${title.padEnd(8)}`, "dim")),
    ),
    EMPTY,
  ];
}

export function labelLines({ drives }: MachineState, width: number): Line[] {
  const letter = `Each came with a letter: PIN ${FACTORY_PIN}, PUK ${FACTORY_PUK}.`;
  return [...drives.flatMap((drive) => driveLabel(drive, width)), line("Smart cards", "heading"), line(`  ${letter}`)];
}

/** What somebody would read off the drive while a popup asks for its PSID. */
export function psidLabel({ name, profile }: DriveState): Line[] {
  return [
    line(` The label on ${name}: ${profile.model}, serial ${profile.serial}`, "dim"),
    profile.psid
      ? [piece(" PSID ", "dim"), piece(profile.psid, "heading")]
      : line(" There is no PSID on it.", "warning"),
  ].map((each) => clipped(each, COLUMNS));
}
