/** What a page makes of the file that it is given as its course. */
import type { Course } from "../../engine/training/course/course.ts";
import { builtInLesson } from "../../engine/training/lesson/compile.ts";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";
import { readLessonOrCourse } from "../files/lesson-file.ts";
import type { Source } from "../files/source.ts";

function practice(title: string, entries: Course["entries"]): Course {
  return { title, exam: false, seed: title.toLowerCase(), entries };
}

/** A lesson by itself is a course of one. */
export async function readAsCourse(source: Source): Promise<Course> {
  const found = await readLessonOrCourse(source);
  return "entries" in found ? found : practice(found.title, [found]);
}

/** A learning system needs a course, so a package that was given none has the built-in lessons. */
export function builtInCourse(): Course {
  return practice(
    "postlock",
    BUILT_IN_LESSONS.map(({ id }) => builtInLesson(id)),
  );
}
