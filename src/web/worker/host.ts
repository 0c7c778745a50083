import type { Host, Terminal } from "../../../components/host.ts";
import { portablePbkdf2 } from "../../../engine/efi/crypto.ts";
import { InputError } from "../../../engine/efi/input-error.ts";
import { Progress } from "../../files/progress.ts";
import { Unfinished } from "../../files/unfinished.ts";
import { randomSeed } from "../../random.ts";
import { remembered } from "../../remembered.ts";
import { after } from "../../timer.ts";
import type { Downloads } from "./downloads.ts";
import { post } from "./post.ts";
import type { Storage } from "./storage.ts";

/** Where a lesson that was opened from a file is kept, so that "Continue" can find it. */
export function lessonKey(file: string): string {
  return `lesson/${file}`;
}

/** The host for a page. */
export function pageHost(terminal: Terminal, storage: Storage, downloads: Downloads, quit: () => void): Host {
  return {
    terminal,
    pbkdf2: remembered((...args) => {
      post({ type: "working" });
      return portablePbkdf2(...args);
    }),
    progress: new Progress(storage.text("progress")),
    unfinished: new Unfinished(storage.text("unfinished")),
    readLesson: async (file) => {
      const source = storage.keptFile(lessonKey(file));
      if (!source) throw new InputError("the browser has not kept it; open the file again", { file });
      return (await import("../../files/lesson-file.ts")).readLesson(source);
    },
    offer: (takeaway) => {
      downloads.offerMachine(takeaway);
      return () => downloads.offerMachine(undefined);
    },
    after,
    now: () => new Date(),
    randomSeed,
    quit,
  };
}
