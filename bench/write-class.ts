/** `COURSE RESULT…`: writes the results of trainees who follow every solution. */
import { tasksFor } from "../engine/training/course/course.ts";
import { courseFrom } from "../src/files/course.ts";
import { findLesson } from "../src/files/lessons.ts";
import { readText } from "../src/files/read.ts";
import { ResultFile } from "../src/files/result.ts";
import { textFile } from "../src/files/text-file.ts";
import { parseYaml } from "../src/files/yaml.ts";

const [file = "", ...results] = process.argv.slice(2);
const course = await courseFrom(parseYaml(readText(file), file, "this is not a course"), findLesson);
for (const [i, path] of results.entries()) {
  const result = new ResultFile(textFile(path), course, `Trainee ${i + 1}`);
  for (const { id, open } of tasksFor(course, result.trainee))
    result.keep({ id, steps: open().solution.map(({ source }) => source) });
}
