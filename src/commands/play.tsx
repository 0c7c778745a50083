import { Machine } from "../../components/screens/machine/Machine.tsx";
import { InputError } from "../../engine/efi/input-error.ts";
import { DEFAULT_DRIVES } from "../../engine/machine/profiles.ts";
import { LiveMachine } from "../../engine/training/live-machine.ts";
import { machineOpening } from "../../engine/training/script/recording.ts";
import { isSameFile } from "../files/output-file.ts";
import { RECORDING_WARNING, Recording } from "../files/recording.ts";
import { interactive } from "./interactive.tsx";
import { type MachineFlags, openMachine } from "./open-machine.ts";

export interface PlayOptions extends MachineFlags {
  readonly record?: string;
}

export function play(options: PlayOptions): Promise<number> {
  return interactive(async (host) => {
    if (options.record !== undefined && options.machine !== undefined && isSameFile(options.machine, options.record))
      throw new InputError("this is the file that is being read; choose another name", { file: options.record });
    const { drives, pc, file } = await openMachine(options);
    if (file?.saved && options.record !== undefined)
      throw new InputError("a recording starts with a new machine; leave out --record, or name a new file", {
        file: file.path,
      });
    const seed = host.randomSeed();
    const recording =
      options.record === undefined
        ? undefined
        : new Recording(options.record, machineOpening(seed, options.drive ?? DEFAULT_DRIVES, pc));
    return () => {
      const live = LiveMachine.poweredOn(
        { drives, pc, seed, saved: file?.saved, pbkdf2: host.pbkdf2 },
        { store: file, recorder: recording },
      );
      if (recording) live.notice = RECORDING_WARNING;
      return <Machine live={live} />;
    };
  });
}
