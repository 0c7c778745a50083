import { RE2JS } from "re2js";
import { at, CommandError, notSimulated } from "../command-error.ts";
import { asLines } from "../data.ts";
import { operandsOf, type Parsed, parseOptions, wholeNumber } from "../options.ts";
import { type Command, contentOf, type Process } from "../process.ts";

const TROUBLE = 2;

const OPTIONS = {
  ...Object.fromEntries(
    "-i|--ignore-case -v|--invert-match -F|--fixed-strings -E|--extended-regexp -c|--count -n|--line-number -o|--only-matching -q|--quiet -w -x -a|--text -h --color|--colour"
      .split(" ")
      .map((flag) => [flag, false]),
  ),
  ...{ "-A": true, "-B": true, "-C": true, "-m": true, "-e": true },
};

const TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|./gs;
const SWAPPED = "(){}|+?";

/** In a basic expression, some signs are special only after a backslash. In a set, a backslash is itself. */
function translated(pattern: string, extended: boolean): string {
  return pattern.replace(TOKEN, (token, index: number) => {
    const sign = token.slice(-1);
    if (token.length > 2) return token.replaceAll("\\", "\\\\");
    if (token === "\\<" || token === "\\>") return "\\b";
    if (/^\\\d/.test(token)) throw notSimulated("a back-reference", TROUBLE);
    if (/^\\[^\WwWsSbB]/.test(token)) return sign;
    if (token === "*" && index === 0) return "\\*";
    if (extended || !SWAPPED.includes(sign)) return token;
    return token === sign ? `\\${sign}` : sign;
  });
}

function compile(patterns: readonly string[], { options }: Parsed): RE2JS {
  const source = patterns
    .map((each) => (options.has("-F") ? RE2JS.quote(each) : translated(each, options.has("-E"))))
    .join("|");
  const inLine = options.has("-w") ? `\\b(?:${source})\\b` : source;
  const bounded = options.has("-x") ? `^(?:${source})$` : inLine;
  try {
    return RE2JS.compile(bounded, RE2JS.LONGEST_MATCH | (options.has("-i") ? RE2JS.CASE_INSENSITIVE : 0));
  } catch {
    throw new CommandError("Invalid regular expression", TROUBLE);
  }
}

function matchesIn(line: string, pattern: RE2JS): string[] {
  const matches: string[] = [];
  for (const matcher = pattern.matcher(line); matcher.find(); ) matches.push(matcher.group() ?? "");
  return matches.filter(Boolean);
}

/** The lines that were found, with those around them and a `--` between the groups. */
function report(
  lines: readonly string[],
  found: readonly number[],
  pattern: RE2JS,
  { options }: Parsed,
  file?: string,
): string[] {
  const around = (flag: string): number => wholeNumber(options.get(flag) ?? options.get("-C"), 0);
  const [before, after, hits] = [around("-B"), around("-A"), new Set(found)];
  const separated = ["-A", "-B", "-C"].some((flag) => options.has(flag));
  const shown: string[] = [];
  let next = 0;
  for (const hit of found) {
    if (separated && next > 0 && hit - before > next) shown.push("--");
    for (next = Math.max(next, hit - before); next <= hit + after && next < lines.length; next++) {
      const [line = "", mark] = [lines[next], hits.has(next) ? ":" : "-"];
      const prefix = (file === undefined ? "" : file + mark) + (options.has("-n") ? `${next + 1}${mark}` : "");
      for (const text of options.has("-o") ? matchesIn(line, pattern) : [line]) shown.push(prefix + text);
    }
  }
  return shown;
}

export const grep: Command = {
  usage: "grep [-EFacinoqvwx] [-A|-B|-C LINES] PATTERN [FILE]",
  summary: "show the lines that match",
  run(process: Process): number {
    const parsed = at("", () => parseOptions(process.args, OPTIONS), TROUBLE);
    const { options, operands } = parsed;
    const [first = "", ...rest] = options.has("-e") ? ["", ...operands] : operandsOf(operands);
    const pattern = compile(parsed.every("-e").length > 0 ? parsed.every("-e") : first.split("\n"), parsed);
    let status = 1;
    for (const path of rest.length > 0 ? rest : ["-"]) {
      const data = at("", () => contentOf(process, [path]), TROUBLE).abridged();
      const lines = data.lines();
      const found = [...lines.keys()]
        .filter((i) => pattern.test(lines[i] ?? "") !== options.has("-v"))
        .slice(0, wholeNumber(options.get("-m"), lines.length));
      const file = rest.length > 1 && !options.has("-h") ? path : undefined;
      if (found.length > 0) status = 0;
      if (options.has("-q")) continue;
      if (options.has("-c")) process.print(`${file === undefined ? "" : `${file}:`}${found.length}`);
      else if (options.has("-a") || data.count(0) === 0)
        process.write(asLines(report(lines, found, pattern, parsed, file)));
      else if (found.length > 0)
        process.printError(`grep: ${path === "-" ? "(standard input)" : path}: binary file matches`);
    }
    return status;
  },
};

export const egrep: Command = { ...grep, run: (process) => grep.run({ ...process, args: ["-E", ...process.args] }) };
