/** `COURSE RESULT…`: writes the results of trainees who follow every solution. */
import { type Course, tasksFor } from "../engine/training/course/course.ts";
import { readLessonOrCourse } from "../src/files/lesson-file.ts";
import { onDisk } from "../src/files/read.ts";
import { ResultFile } from "../src/files/result.ts";
import { textFile } from "../src/files/text-file.ts";

const [file = "", ...results] = process.argv.slice(2);
const course = (await readLessonOrCourse(onDisk(file))) as Course;
for (const [i, path] of results.entries()) {
  const result = new ResultFile(textFile(path), course, `Trainee ${i + 1}`);
  for (const { id, open } of tasksFor(course, result.trainee))
    result.keep({ id, steps: open().solution.map(({ source }) => source) });
}
