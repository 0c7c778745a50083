import { InputError } from "../../engine/efi/input-error.ts";
import { Attempt } from "../../engine/training/lesson/attempt.ts";
import { findSource } from "../files/lessons.ts";
import { OutputFile } from "../files/output-file.ts";
import type { Source } from "../files/source.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { pack } from "../web/packed-file.ts";
import { builtInCourse, readAsCourse } from "../web/page-course.ts";
import { scormPackage } from "../web/scorm-package.ts";
import { writePage } from "../web/write-page.ts";
import { Exit, print } from "./output.ts";

export interface WebOptions {
  readonly output: string;
  readonly course?: string;
  readonly scorm?: boolean;
  readonly force?: boolean;
}

/** A browser and a learning system both go by the name's ending. */
function checkEnding({ output, scorm }: WebOptions): void {
  if (scorm && !/\.zip$/i.test(output))
    throw new InputError("a SCORM package's name must end in .zip", { file: output });
  if (!scorm && !/\.html?$/i.test(output))
    throw new InputError("a page's name must end in .html; --scorm writes a .zip", { file: output });
}

/** A start that cannot be played is the teacher's to mend, so it is found now and not in class. */
async function readPlayable(source: Source): ReturnType<typeof readAsCourse> {
  const course = await readAsCourse(source);
  const pbkdf2 = nodePbkdf2();
  for (const entry of course.entries) if ("goals" in entry) new Attempt(entry, pbkdf2);
  return course;
}

export async function web(options: WebOptions): Promise<number> {
  const { output, course: name, scorm, force } = options;
  checkEnding(options);
  const file = new OutputFile(output, [name], force);
  const [course, packed] = name === undefined ? [] : await pack(findSource(name), readPlayable);
  const page = writePage(course?.title ?? "postlock", { course: packed, scorm });
  file.write(scorm ? scormPackage(course ?? builtInCourse(), page) : page);
  print(`Wrote ${output}. ${scorm ? "Import it into your learning system as SCORM 1.2." : "Open it in a browser."}`);
  return Exit.ok;
}
