/** From bash's syntax tree to ours. */

import type * as Bash from "unbash";
import { parse } from "unbash";
import { CommandError } from "../command-error.ts";
import { WordParser } from "./parse-word.ts";
import { refused, SYNTAX_ERROR } from "./refusal.ts";
import type { Assignment, Descriptor, Node, Redirect } from "./syntax.ts";

const NOTHING: Node = { type: "list", nodes: [] };
const MAX_LINE_LENGTH = 4096;
const MAX_NESTING = 32;

const REFUSED = {
  ArithmeticCommand: "((…))",
  ArithmeticFor: "for ((…))",
  Case: "case",
  Coproc: "coproc",
  Function: "a function",
  Select: "select",
  TestCommand: "[[…]]",
} as const;

const WORDS = new WordParser(script);

function descriptorOf(number: number | string | undefined): Descriptor {
  if (String(number) === "1") return 1;
  if (String(number) === "2") return 2;
  throw refused("redirecting anything but the input, the output and the errors");
}

function redirect(given: Bash.Redirection): Redirect {
  if (given.type === "HereDoc") throw refused("a here-document");
  const { operator, descriptor, target } = given;
  if (!target) throw new CommandError(`syntax error near ${operator}`, SYNTAX_ERROR);
  const number = descriptor && (descriptor.type === "FileDescriptor" ? descriptor.value : descriptor.name);
  const word = WORDS.single(target);
  if ((operator === "<" || operator === "<<<") && !number) return { type: operator === "<" ? "read" : "here", word };
  if (operator.startsWith("<")) throw refused(`the operator ${number ?? ""}${operator}`);
  const own = descriptorOf(number ?? 1);
  const stream = { "/dev/stdout": 1, "/dev/stderr": 2 }[target.text];
  if (operator === ">&" || typeof stream === "number")
    return { type: "join", descriptor: own, to: descriptorOf(stream ?? target.text) };
  return {
    type: operator.endsWith(">>") ? "append" : "write",
    descriptors: operator.startsWith("&") ? [1, 2] : [own],
    word,
  };
}

function assignment({ name, value, index, append }: Bash.Assignment): Assignment {
  if (value.type === "ArrayValue" || index) throw refused("an array");
  if (name === "IFS" && value.text !== "") throw refused("setting IFS");
  return {
    name,
    value: [...(append ? [{ type: "variable", name, quoted: true } as const] : []), ...WORDS.whole(value)],
  };
}

function redirected(body: Node, redirects: readonly Bash.Redirection[]): Node {
  return redirects.length > 0 ? { type: "redirected", body, redirects: redirects.map(redirect) } : body;
}

function call({ name, prefix, args, redirects }: Bash.Command): Node {
  const assignments = prefix.filter((each) => each.type === "Assignment").map(assignment);
  const words = [...(name ? [name] : []), ...args].flatMap((each) => {
    if (each.type === "Word") return WORDS.several(each);
    const { name, value } = assignment(each);
    return [
      [{ type: "text", text: `${name}=`, quoted: true } as const, ...value.map((part) => ({ ...part, quoted: true }))],
    ];
  });
  return redirected({ type: "call", assignments, words }, redirects);
}

function pipeline({ prefixes, commands, operators }: Bash.Pipeline): Node {
  const nodes = commands.map(
    (each, i): Node =>
      operators[i] === "|&"
        ? { type: "redirected", body: node(each), redirects: [{ type: "join", descriptor: 2, to: 1 }] }
        : node(each),
  );
  return prefixes.reduceRight<Node>(
    (body, prefix) => ({ type: prefix.type === "Time" ? "time" : "not", body }),
    nodes.length > 1 ? { type: "pipeline", nodes } : (nodes[0] ?? NOTHING),
  );
}

function list({ commands }: Bash.CompoundList | Bash.Script): Node {
  if (commands.some(({ background }) => background)) throw refused("the operator &");
  return { type: "list", nodes: commands.map(({ command }) => node(command)) };
}

function node(given: Bash.PipelineNode | Bash.AndOr): Node {
  switch (given.type) {
    case "Command":
      return call(given);
    case "Redirected":
      return redirected(node(given.command), given.redirects);
    case "Pipeline":
      return pipeline(given);
    case "AndOr":
      return given.commands
        .map(node)
        .reduce((left, right, i) => ({ type: given.operators[i - 1] ?? "&&", nodes: [left, right] }));
    case "BraceGroup":
      return list(given.body);
    case "Subshell":
      return { type: "subshell", body: list(given.body) };
    case "If":
      return [given, ...given.elif].reduceRight<Node>(
        (otherwise, branch) => ({ type: "if", test: list(branch.clause), body: list(branch.then), otherwise }),
        given.else ? list(given.else) : NOTHING,
      );
    case "While": {
      const test = list(given.clause);
      return {
        type: "while",
        test: given.kind === "until" ? { type: "not", body: test } : test,
        body: list(given.body),
      };
    }
    case "For": {
      const words = (given.wordlist ?? []).flatMap((word) => WORDS.several(word));
      return { type: "for", name: given.name.value, words, body: list(given.body) };
    }
    default:
      throw refused(REFUSED[given.type]);
  }
}

function script(parsed: Bash.ParsedScript | undefined): Node {
  const { message = "" } = parsed?.errors?.[0] ?? {};
  if (parsed && !message) return list(parsed);
  throw new CommandError(
    /^unterminated.*quote/i.test(message) ? "a quote is not closed" : `syntax error: ${message}`,
    SYNTAX_ERROR,
  );
}

/** Throws a CommandError. */
export function parseLine(line: string): Node {
  if (line.length > MAX_LINE_LENGTH) throw refused(`a line of more than ${MAX_LINE_LENGTH} characters`);
  if (line.split(/\$[({]|(?:^|[\s;|&(])\(/).length - 1 > MAX_NESTING)
    throw refused(`a line with more than ${MAX_NESTING} brackets`);
  return script(parse(line));
}

const HIDES_EXCLAMATION = /\\.|\$'(?:[^'\\]|\\.)*'|'[^']*'|"((?:[^"\\]|\\.)*)"|(?:^|\s)#.*/g;

/** At its prompt, bash takes a `!` for an earlier command, even between double quotes. */
export function refuseHistoryExpansion(line: string): void {
  const exposed = line.replace(HIDES_EXCLAMATION, (_, double?: string) =>
    double === undefined ? "_" : `_${double.replace(/\\./g, "_")} `,
  );
  const [found] = /(?<![$[]|\$\{)![^\s=;&|()<>]+/.exec(exposed) ?? [];
  if (found) throw refused(`${found}: event not found: history expansion`);
}
