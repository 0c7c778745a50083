/** The screens that a link or a file leads to. Each of these throws an InputError before anything is shown. */

import type { ReactElement } from "react";
import type { Host, Origin } from "../../../components/host.ts";
import { CAUTION, Home } from "../../../components/screens/Home.tsx";
import { inLibrary } from "../../../components/screens/library/in-library.tsx";
import { type LessonPlace, lessonFrom, resumed } from "../../../components/screens/library/places.ts";
import { Machine } from "../../../components/screens/machine/Machine.tsx";
import { ScriptDemo } from "../../../components/screens/ScriptDemo.tsx";
import { InputError } from "../../../engine/efi/input-error.ts";
import type { MachineOptions } from "../../../engine/machine/machine.ts";
import { DEFAULT_DRIVES } from "../../../engine/machine/profiles.ts";
import { Attempt } from "../../../engine/training/lesson/attempt.ts";
import { LiveMachine } from "../../../engine/training/live-machine.ts";
import { machineOpening } from "../../../engine/training/script/recording.ts";
import { readLesson } from "../../files/lesson-file.ts";
import { readPc, readProfile } from "../../files/profile-file.ts";
import { decodeSavedMachine, MAX_MACHINE_SIZE } from "../../files/saved-machine.ts";
import { readPlayableScript } from "../../files/script-file.ts";
import type { Source } from "../../files/source.ts";
import { pack } from "../packed-file.ts";
import { lessonKey } from "./host.ts";
import type { Storage } from "./storage.ts";

const OPENS =
  "The page opens lessons and courses (.yaml), scripts (.steps), and profiles, machines and results (.json).";

/** An attempt that was left goes on, so that a reload loses nothing. */
export async function lessonPlace(origin: Origin, host: Host): Promise<LessonPlace> {
  const lesson = await lessonFrom(origin, host);
  const left = host.unfinished.find(origin);
  return left
    ? resumed(lesson, left, host)
    : { at: "lesson", origin, attempt: new Attempt(lesson, host.pbkdf2), caution: CAUTION };
}

export function lessonScreen(start: LessonPlace): ReactElement {
  return inLibrary({ start })();
}

export async function lessonFileScreen(source: Source, host: Host, storage: Storage): Promise<ReactElement> {
  const [, packed] = await pack(source, readLesson);
  storage.keepFile(lessonKey(source.name), packed);
  return lessonScreen(await lessonPlace({ file: source.name }, host));
}

export async function scriptScreen(source: Source): Promise<ReactElement> {
  const presentation = await readPlayableScript(source).catch((error: unknown) => {
    if (!(error instanceof InputError) || /\.steps$/i.test(source.name)) throw error;
    throw new InputError(`${error.reason}\n${OPENS}`, error.place);
  });
  return <Home first={(goHome) => <ScriptDemo presentation={presentation} onHome={goHome} />} />;
}

function machineScreen(options: MachineOptions, opening?: readonly string[]): ReactElement {
  const live = LiveMachine.poweredOn(options);
  return <Home first={(goHome) => <Machine live={live} opening={opening} onHome={goHome} />} />;
}

export function savedMachineScreen(source: Source, { pbkdf2 }: Host): ReactElement {
  return machineScreen({ saved: decodeSavedMachine(source.bytes(MAX_MACHINE_SIZE), source.file), pbkdf2 });
}

/** Free play, with drives and a kind of PC from files. */
export function profilesScreen(driveFiles: readonly Source[], pcFile: Source | undefined, host: Host): ReactElement {
  const [seed, pc] = [host.randomSeed(), pcFile && readPc(pcFile)];
  const drives = driveFiles.length > 0 ? driveFiles.map(readProfile) : DEFAULT_DRIVES;
  const names = driveFiles.length > 0 ? driveFiles.map(({ name }) => name) : DEFAULT_DRIVES;
  return machineScreen({ drives, pc, seed, pbkdf2: host.pbkdf2 }, machineOpening(seed, names, pc));
}
