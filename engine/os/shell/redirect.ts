import type { Flow } from "../../efi/flow.ts";
import { at, CommandError, placed } from "../command-error.ts";
import { Data } from "../data.ts";
import { pour } from "../files/pour.ts";
import type { Process } from "../process.ts";
import { expand, expandWhole, type Scope } from "./expand.ts";
import { Collector, Source, type Streams } from "./streams.ts";
import type { Redirect, Word } from "./syntax.ts";

interface Output {
  readonly path: string;
  readonly append: boolean;
  readonly collector: Collector;
}

function* pathOf(scope: Scope, word: Word): Flow<string> {
  const [path, another] = yield* expand(scope, [word]);
  if (path === undefined || another !== undefined) throw new CommandError("ambiguous redirect");
  return path;
}

/** A command whose input or output cannot be opened is not run. What it writes reaches the files when it ends, by Ctrl+C too. */
export function* withRedirects(
  scope: Scope,
  clock: Pick<Process, "wait">,
  redirects: readonly Redirect[],
  given: Streams,
  run: (streams: Streams) => Flow<number>,
): Flow<number> {
  const { files } = scope;
  const outputs: Output[] = [];
  let streams = given;
  for (const redirect of redirects) {
    if (redirect.type === "join") streams = { ...streams, [redirect.descriptor]: streams[redirect.to] };
    else if (redirect.type === "here")
      streams = { ...streams, source: new Source(Data.of(`${yield* expandWhole(scope, redirect.word)}\n`)) };
    else if ("descriptors" in redirect) {
      const [path, append, collector] = [
        yield* pathOf(scope, redirect.word),
        redirect.type === "append",
        new Collector(),
      ];
      at(path, () => files.open(path, "keep"));
      outputs.push({ path: files.absolute(path), append, collector });
      for (const descriptor of redirect.descriptors) streams = { ...streams, [descriptor]: collector };
    } else {
      const path = yield* pathOf(scope, redirect.word);
      streams = { ...streams, source: new Source(at(path, () => files.read(path))) };
    }
  }
  const replaced = outputs.filter(({ append }) => !append).map(({ path }) => path);
  try {
    for (const path of replaced) files.beingReplaced.add(path);
    return yield* run(streams);
  } finally {
    for (const path of replaced) files.beingReplaced.delete(path);
    yield* deliver(files, clock, outputs);
  }
}

function* deliver(files: Scope["files"], clock: Pick<Process, "wait">, outputs: readonly Output[]): Flow {
  for (const { path, append, collector } of outputs) {
    // It is opened anew, since the command may have locked or erased the drive that it is on.
    const file = at(path, () => files.open(path, append ? "keep" : "truncate"));
    const { fault } = yield* pour(clock, file, append ? file.size : 0, collector.data);
    if (fault) throw placed(`${path}: write error`, fault);
  }
}
