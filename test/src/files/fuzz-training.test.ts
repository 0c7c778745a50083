import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { deflateSync } from "fflate";
import { expect, test } from "vitest";
import { Machine } from "../../../engine/machine/machine.ts";
import { gradeWork } from "../../../engine/training/course/report.ts";
import { readLessonOrCourse } from "../../../src/files/lesson-file.ts";
import { readPc } from "../../../src/files/profile-file.ts";
import { Progress } from "../../../src/files/progress.ts";
import { parseResult } from "../../../src/files/result.ts";
import { Unfinished } from "../../../src/files/unfinished.ts";
import { unpack } from "../../../src/web/packed-file.ts";
import { resumeFrom, suspend } from "../../../src/web/suspend-data.ts";
import { ROOT } from "../../support/cli.ts";
import { damaged, garbled, runs, survives } from "../../support/fuzz.ts";
import { cheapPbkdf2 } from "../../support/inputs.ts";

const source = (name, content) => unpack({ name, base64: Buffer.from(content).toString("base64"), named: [] });
const spaced = (value) => JSON.stringify(value, undefined, 1).replace(/,$/gm, " ,");

const JSON_WORDS = ["null", "[]", "{}", "-1", "1e999", "0.5", "true", '""', '"__proto__"', '"\\ud800"', '"\\u001b[2J"'];

const COURSE = `title: Week 1
kind: exam
seed: spring
pass: 70
lessons:
  - io-error
  - tickets: 2
    level: 2
`;

test("courses", async () => {
  const strangers = ["[", "{", ":", "- ", "&a", "*a", "? ", "|", "---", "-1", "1e9", "0.5", "~", "a.yaml", ".inf"];
  const read = (text) =>
    readLessonOrCourse(source("fuzz.yaml", text)).then(
      () => true,
      (error) => error.name === "InputError" || Promise.reject(error),
    );
  await fc.assert(fc.asyncProperty(garbled(COURSE, strangers), read), runs(150));
});

test("results, up to their grade", async () => {
  const course = await readLessonOrCourse(source("one.yaml", "title: One\nlessons: [io-error]"));
  const steps = ["ask owner", "hint", "key Enter", "undo", "power off", "power on", "close fixed frozen"];
  const attempts = [{ id: "io-error", finished: true, score: 50, steps }];
  const sound = spaced({
    format: "postlock-result",
    version: 1,
    course: "One",
    seed: course.seed,
    trainee: "A B",
    attempts,
  });
  const graded = (text) => gradeWork(course, parseResult(text, "fuzz.json", course), cheapPbkdf2);
  expect(graded(sound).tasks).toMatchObject([{ begun: true }]);
  for (const field of [/(?<="format": )\S+/, /(?<="version": )1/])
    expect(() => graded(sound.replace(field, "{}"))).toThrow(/^fuzz.json:\d+: /);
  survives(garbled(sound, JSON_WORDS), 400, graded);
});

test.each(["aspen", "willow"])("kinds of PC such as %s, up to their boot", (name) => {
  const sound = spaced(JSON.parse(readFileSync(join(ROOT, `pcs/${name}.json`), "utf8")));
  const boot = (text) => new Machine({ drives: [], pc: readPc(source("pc.json", text)) }).send({ type: "power-on" });
  expect(boot(sound)).not.toEqual([]);
  survives(garbled(sound, JSON_WORDS), 200, boot);
});

test("progress and unfinished attempts, which never stop the program", () => {
  const store = (text) => ({ path: "fuzz.json", read: () => text, write() {}, remove() {} });
  const progress = { format: "postlock-progress", version: 1, passed: ["a"], missed: { b: 1 }, tickets: { 1: 5 } };
  const attempts = [{ origin: { seed: 1, level: 2 }, title: "a", steps: ["key F2"] }];
  const texts = [progress, { format: "postlock-unfinished", version: 1, attempts }];
  fc.assert(
    fc.property(fc.oneof(...texts.map((each) => garbled(spaced(each), JSON_WORDS))), (text) => {
      const [passed, left] = [new Progress(store(text)), new Unfinished(store(text))];
      passed.addCause("b", false);
      left.keep(attempts[0]);
      expect([passed.missed.b > 0, left.latest]).toEqual([true, attempts[0]]);
    }),
    runs(500),
  );
});

test("what a learning system has kept", () => {
  const sound = suspend({ trainee: "A", copy: "c" }, [{ id: "sleep", steps: ["key F2", "key Down"] }]);
  const [prefix] = sound.split(/(?<=:)/);
  const packed = (bytes) => prefix + Buffer.from(bytes).toString("base64");
  const json = garbled(spaced(["A", "c", [["sleep", false, 0, 2, ["key F2"]]]]), JSON_WORDS);
  const data = fc.oneof(
    damaged(Buffer.from(sound.slice(prefix.length), "base64")).map(packed),
    json.map((text) => packed(deflateSync(Buffer.from(text)))),
  );
  survives(data, 500, (text) => resumeFrom(text).attempts([]));
});
