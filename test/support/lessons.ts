import { builtInLesson } from "../../engine/training/lesson/compile.ts";
import { BUILT_IN_LESSONS } from "../../engine/training/lesson/listing.ts";

export const LESSONS = BUILT_IN_LESSONS.map(({ id }) => builtInLesson(id));
export const lessonNamed = (wanted: string) => LESSONS.find(({ id }) => id === wanted);
