/** What the coach says of power, cables and keyboards. */

import type { DriveState } from "../../machine/bays.ts";
import type { MachineState } from "../../machine/state.ts";
import { setsHashedPassword } from "../../os/commands/sedutil/sedutil.ts";
import { callsIn } from "../../os/shell/calls.ts";
import { descriptorOf } from "../actions/all.ts";
import { aside, note, type Remark, type Remarks, silent, warning } from "./remark.ts";

function whyLockedAfterResume({ name, profile, connection }: DriveState, { resume, pc }: MachineState): string {
  if (!pc.unlockOnWake) return "this kind of PC unlocks nothing after sleep";
  if (connection?.via !== "direct") return "the firmware does not unlock drives on USB";
  if (profile.bus === "scsi") return "the firmware keeps no LockBox entry for a SCSI drive";
  if (resume.some(({ drive, hasPassword }) => drive === name && hasPassword))
    return "the password in the LockBox is not this drive's any more";
  return "the LockBox has no password for its port. Only one typed at the boot popup gets there";
}

function afterResume(state: MachineState): Remark[] {
  return state.drives.flatMap((drive) => {
    if (!drive.connection) return [];
    if (drive.locked) return warning(`${drive.name} woke up locked: ${whyLockedAfterResume(drive, state)}.`);
    if (state.resume.some((entry) => entry.drive === drive.name && entry.hasPassword)) {
      return note(
        `${drive.name} locked itself in sleep. The firmware unlocked it with the password in the LockBox, asking nobody.`,
      );
    }
    return drive.frozen ? aside(`Sleep thawed ${drive.name}, and the firmware froze it again on the way back.`) : [];
  });
}

export const MACHINE_REMARKS: Remarks<
  | "power"
  | "phase"
  | "bench"
  | "key-misread"
  | "bridge-dropped"
  | "shell-command"
  | "command"
  | "tcg-exchange"
  | "variable-written"
  | "lockbox"
> = {
  power: ({ action, light }, { state }) => {
    if (light) return note("This sleep is s2idle: the drives keep their power, so they neither lock nor thaw.");
    if (action === "wake") return afterResume(state);
    if (action === "reset" && state.pc.resetCutsPower)
      return aside("This PC cuts the drives' power at a restart, so they lock, thaw and get their tries back.");
    if (action === "reset")
      return aside("A reset keeps the drives' power on, so they stay as they were: frozen, unlocked, tries spent.");
    if (action === "sleep")
      return aside("In sleep the drives lose power and lock. Memory stays, and the LockBox in it.");
    return action === "power-off"
      ? aside("Without power a drive thaws, gets its tries back, and locks if it has a password.")
      : undefined;
  },
  phase: ({ phase }, { state }) => {
    const shadowed = phase === "os" ? state.drives.find(({ tcg, locked }) => tcg?.shadowed && !locked) : undefined;
    return (
      shadowed &&
      warning(
        `${shadowed.name} is unlocked, but its shadow MBR hides the partition table: this firmware never marks it done.`,
      )
    );
  },
  bench: ({ input, phase }) => descriptorOf(input).remark?.(input, phase !== "off"),
  "key-misread": ({ keyboard, layout }) =>
    warning(
      `The firmware reads this ${keyboard.toUpperCase()} keyboard as a ${layout.toUpperCase()} one, so it took that key for another character.`,
    ),
  "bridge-dropped": ({ drive }, { events }) =>
    events.some(({ type }) => type === "shell-command")
      ? warning(`The USB bridge threw the command away, and ${drive} never saw it. Attach the drive directly.`)
      : undefined,
  "shell-command": ({ command, exit }) => {
    if (exit !== 0) return undefined;
    const calls = callsIn(command);
    if (calls.some(({ name }) => name === "rm" || name === "mkfs.fat"))
      return aside("That only changed the file system's tables. Whatever the other sectors held, they still hold.");
    return calls.some(({ name, args }) => name === "sedutil-cli" && setsHashedPassword(args))
      ? warning(
          "sedutil sent a hash of that password. The firmware's popup sends what you type, so it will be refused there; -n avoids that.",
        )
      : undefined;
  },
  command: silent,
  "tcg-exchange": silent,
  "variable-written": ({ variable, status }) =>
    status === "OUT_OF_RESOURCES"
      ? warning(`The variable store is full, so ${variable.name} was not written. The firmware may not say so.`)
      : undefined,
  lockbox: silent,
};
