import { dirname, relative } from "node:path";
import { InputError } from "../../engine/efi/input-error.ts";
import { DEFAULT_DRIVES } from "../../engine/machine/profiles.ts";
import { word } from "../../engine/training/script/write.ts";
import { profileFinder } from "../files/profiles.ts";
import { RECORDING_WARNING, Recording } from "../files/recording.ts";
import { randomSeed, startFreePlay } from "../ui/home/free-play.ts";
import { Autosave } from "../ui/machine/autosave.ts";
import { interactive } from "./interactive.ts";

export interface PlayOptions {
  readonly drive?: readonly string[];
  readonly machine?: string;
  readonly record?: string;
}

/** A script finds a profile's file from its own folder. */
function startRecording(path: string, seed: number, drives: readonly string[]): Recording {
  const names = drives.map((name) => word(/\.json$/i.test(name) ? relative(dirname(path), name) : name));
  return new Recording(path, [`seed ${seed}`, `drives ${names.join(" ")}`]);
}

export function play(options: PlayOptions): Promise<number> {
  return interactive(async () => {
    const drives = options.drive?.map(await profileFinder(options.drive.join()));
    const file =
      options.machine === undefined
        ? undefined
        : await (await import("../files/machine-file.ts")).MachineFile.open(options.machine);
    const refuse = (reason: string): never => {
      throw new InputError(reason, { file: file?.path ?? "" });
    };
    if (file?.saved && drives) refuse("this machine exists and has its drives; leave out --drive, or name a new file");
    if (file?.saved && options.record !== undefined)
      refuse("a recording starts with a new machine; leave out --record, or name a new file");
    const seed = randomSeed();
    const recording =
      options.record === undefined ? undefined : startRecording(options.record, seed, options.drive ?? DEFAULT_DRIVES);
    return (shell) => {
      const live = startFreePlay(
        shell,
        { drives, seed, saved: file?.saved },
        { autosave: new Autosave(file), recording },
      );
      if (recording) live.notice = RECORDING_WARNING;
    };
  });
}
