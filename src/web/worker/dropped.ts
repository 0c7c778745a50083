/** Files that were dropped on the page, or picked, and what each of them is. */
import { InputError } from "../../../engine/efi/input-error.ts";
import { decodeLeniently } from "../../files/encoding.ts";
import { holdsCourse } from "../../files/lesson-file.ts";
import { LESSON_FILE } from "../../files/lesson-id.ts";
import { beginsLike } from "../../files/saved-machine.ts";
import { type Source, tooLarge } from "../../files/source.ts";
import { MIB } from "../../files/text.ts";

export type Kind = "course" | "lesson" | "script" | "machine" | "result" | "drive" | "pc";

const NOT_AMONG_THEM = "a page cannot look for files; open this one together with the file that names it";

function bytesOf(file: File, limit: number = file.size): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(0, limit)));
  } catch {
    throw new InputError("cannot be read; it may be a folder, or have changed meanwhile", { file: file.name });
  }
}

/** A page sees no folders, so one file finds another by its name alone. */
function sourceOf(file: File, all: readonly File[]): Source {
  const { name } = file;
  return {
    file: name,
    name,
    bytes: (limit) => {
      if (file.size > limit) throw tooLarge(name, limit);
      return bytesOf(file);
    },
    named: (written) => {
      const wanted = written.split(/[\\/]/).at(-1)?.toLowerCase();
      const named = all.find((each) => each.name.toLowerCase() === wanted);
      if (!named) throw new InputError(NOT_AMONG_THEM, { file: written });
      return sourceOf(named, all);
    },
  };
}

function kindOf(file: File, source: Source): Kind {
  if (LESSON_FILE.test(file.name)) return holdsCourse(source) ? "course" : "lesson";
  const start = bytesOf(file, MIB);
  if (beginsLike("postlock-machine", start)) return "machine";
  if (beginsLike("postlock-result", start)) return "result";
  if (!/\.json$/i.test(file.name)) return "script";
  return /"(bus|serial)"\s*:/i.test(decodeLeniently(start)) ? "drive" : "pc";
}

/** Gives the way to ask for those of one kind. */
export function sortOut(files: readonly File[]): (kind: Kind) => Source[] {
  const sorted = files.map((file) => {
    const source = sourceOf(file, files);
    return { source, kind: kindOf(file, source) };
  });
  return (wanted) => sorted.flatMap(({ source, kind }) => (kind === wanted ? source : []));
}
