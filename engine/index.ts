/** The library: all that other programs may rely on. */
export type { DriveProfile } from "./drives/profile.ts";
export type { DriveStatus } from "./drives/status.ts";
export { InputError } from "./efi/input-error.ts";
export type { Key } from "./efi/keys.ts";
export { flatten, type Layer, type Screen, type View } from "./efi/view.ts";
export type { DriveState } from "./machine/bays.ts";
export type { MachineEvent, Phase } from "./machine/events.ts";
export { type Input, RefusedInput } from "./machine/input.ts";
export { Machine, type MachineOptions } from "./machine/machine.ts";
export { type NamedProfile, PROFILES } from "./machine/profiles.ts";
export type { SavedMachine } from "./machine/saved.ts";
export { checkSavedMachine } from "./machine/schemas/saved-machine.ts";
export { type DriveOptions, SimulatedDrive } from "./machine/simulated-drive.ts";
export type { MachineState } from "./machine/state.ts";
export type { AtaCommand, AtaResult } from "./protocols/ata/commands.ts";
export type { Link } from "./protocols/link.ts";
export type { NvmeCommand, NvmeResult } from "./protocols/nvme/commands.ts";
export type { ScsiCommand, ScsiResult } from "./protocols/scsi/commands.ts";
