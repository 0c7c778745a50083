/**
 * Decides what the page shows: at its start, for a link, for dropped files, and after Quit. Whatever needs the machine's
 * code is loaded on demand, so that the home screen does not wait for it.
 */
import type { ReactElement } from "react";
import type { Host } from "../../../components/host.ts";
import { Home } from "../../../components/screens/Home.tsx";
import { InputError } from "../../../engine/efi/input-error.ts";
import type { Course } from "../../../engine/training/course/course.ts";
import type { History } from "../../../engine/training/history.ts";
import type { Source } from "../../files/source.ts";
import type { Enrolment, Start } from "../messages.ts";
import { pack, unpack } from "../packed-file.ts";
import type { OpenCourse } from "./courses.tsx";
import type { Downloads } from "./downloads.ts";
import type { Kind } from "./dropped.ts";
import { originOf } from "./link.ts";
import { post } from "./post.ts";
import type { Storage } from "./storage.ts";

/** Where a dropped course is kept until it is left, so that it survives a reload. */
const DROPPED_COURSE = "course";

/** More of these could not all be shown. */
const ONE_AT_A_TIME: readonly Kind[] = ["course", "lesson", "script", "machine"];

export class Navigator {
  /** The one that the page was made with. */
  #own: OpenCourse | undefined;
  #dropped: OpenCourse | undefined;
  /** Of the attempt that the link has opened. */
  #linked: History | undefined;

  constructor(
    private readonly host: Host,
    private readonly storage: Storage,
    private readonly downloads: Downloads,
  ) {
    downloads.withdrawn.listen((history) => (history === this.#linked ? post({ type: "link-used" }) : undefined));
  }

  get course(): Course | undefined {
    return (this.#dropped ?? this.#own)?.course;
  }

  /** An exam's page shows nothing else, since all else would be help. */
  get isConfined(): boolean {
    return this.#own?.course.exam ?? false;
  }

  async first({ data, enrolment }: Start): Promise<ReactElement> {
    if (data.course || data.scorm) this.#own = await this.#openCourse(data.course && unpack(data.course), enrolment);
    const dropped = this.#own ? undefined : this.storage.keptFile(DROPPED_COURSE);
    if (dropped) this.#dropped = await this.#openCourse(dropped);
    return this.back();
  }

  /** The course, or else the home screen. */
  back(): ReactElement {
    return (this.#dropped ?? this.#own)?.screen() ?? <Home />;
  }

  home(): ReactElement {
    this.#dropped = undefined;
    this.storage.text(DROPPED_COURSE).remove();
    return <Home />;
  }

  async link(link: string): Promise<ReactElement | undefined> {
    const origin = originOf(link);
    if (!origin) return undefined;
    this.#refuseInExam();
    const { lessonPlace, lessonScreen } = await import("./screens.tsx");
    const start = await lessonPlace(origin, this.host);
    this.#linked = start.attempt.history;
    return lessonScreen(start);
  }

  /** The file that may name the others decides, and they go with it. */
  async open(files: readonly File[]): Promise<ReactElement> {
    const [{ sortOut }, screens] = await Promise.all([import("./dropped.ts"), import("./screens.tsx")]);
    const all = sortOut(files);
    const [[result], [pc]] = [all("result"), all("pc")];
    const kind = ONE_AT_A_TIME.find((each) => all(each).length > 0);
    if (result && !kind) return this.#withResult(result);
    this.#refuseInExam();
    const [source, second] = kind
      ? ONE_AT_A_TIME.filter((each) => kind !== "course" || each !== "lesson").flatMap(all)
      : all("pc");
    if (second) throw new InputError(`open one at a time: this, or ${source?.file}`, { file: second.file });
    if (!kind || !source) return screens.profilesScreen(all("drive"), pc, this.host);
    if (kind === "course") return this.#course(source, result);
    if (kind === "lesson") return screens.lessonFileScreen(source, this.host, this.storage);
    return kind === "script" ? screens.scriptScreen(source) : screens.savedMachineScreen(source, this.host);
  }

  #refuseInExam(): void {
    if (this.isConfined) throw new InputError("this page is an exam, and opens nothing but your own result file");
  }

  #withResult(result: Source): ReactElement {
    const open = this.#dropped ?? this.#own;
    if (!open) throw new InputError("this is a result; open it together with its course", { file: result.file });
    return open.screen(result);
  }

  /** Without a file, it is the course of the built-in lessons. */
  async #openCourse(source: Source | undefined, enrolment?: Enrolment): Promise<OpenCourse> {
    const [{ builtInCourse, readAsCourse }, { OpenCourse }] = await Promise.all([
      import("../page-course.ts"),
      import("./courses.tsx"),
    ]);
    const course = source ? await readAsCourse(source) : builtInCourse();
    return new OpenCourse(course, this.storage, this.downloads, enrolment);
  }

  async #course(source: Source, result?: Source): Promise<ReactElement> {
    const [open, packed] = await pack(source, (file) => this.#openCourse(file));
    const screen = open.screen(result);
    this.#dropped = open;
    if (!this.#own) this.storage.keepFile(DROPPED_COURSE, packed);
    return screen;
  }
}
