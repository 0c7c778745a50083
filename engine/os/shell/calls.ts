/** What a command line would run, found without running it. */
import { unlessFailing } from "../command-error.ts";
import { COMMANDS, plainName } from "../commands/all.ts";
import { isDrivePath } from "../process.ts";
import { parseLine } from "./parse.ts";
import type { Node, Word } from "./syntax.ts";

export interface Call {
  readonly name: string;
  readonly args: readonly string[];
}

/** Stands for what is known only when the line runs. It may well be a drive. */
const UNKNOWN = "/dev/sd?";

/** Anywhere but last, the word may be a password. */
export function wantsHelp({ name, args }: Call): boolean {
  return !["echo", "test", "sudo"].includes(name) && args.at(-1) === "--help";
}

function textOf(word: Word): string {
  return word.map((part) => (part.type === "text" ? part.text : UNKNOWN)).join("");
}

function within(words: readonly Word[]): Node[] {
  return words.flat().flatMap((part) => (part.type === "output" ? part.of : []));
}

function childrenOf(node: Node): readonly Node[] {
  if (node.type === "call") return within([...node.words, ...node.assignments.map(({ value }) => value)]);
  if (node.type === "for") return [...within(node.words), node.body];
  if (node.type === "if") return [node.test, node.body, node.otherwise];
  if ("nodes" in node) return node.nodes;
  return "test" in node ? [node.test, node.body] : [node.body];
}

function callsBy([word, ...args]: readonly string[]): Call[] {
  if (word === undefined) return [];
  const name = plainName(word);
  if (name === "sudo") return callsBy(args[0]?.startsWith("-") ? [word, ...args.slice(1)] : args);
  return ["sh", "bash"].includes(name) && args[0] === "-c" ? callsIn(args[1] ?? "") : [{ name, args }];
}

function nodesIn(line: string): Node[] {
  const all = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(all)];
  return unlessFailing(() => all(parseLine(line))) ?? [];
}

function callsAmong(nodes: readonly Node[]): Call[] {
  return nodes
    .flatMap((node) => (node.type === "call" ? callsBy(node.words.map(textOf)) : []))
    .filter((call) => !wantsHelp(call));
}

/** Every command that the line may start, whichever way its conditions turn out. What would be refused starts none. */
export function callsIn(line: string): Call[] {
  return callsAmong(nodesIn(line));
}

export function canDestroyData(line: string): boolean {
  const nodes = nodesIn(line);
  const redirects = nodes.flatMap((node) => (node.type === "redirected" ? node.redirects : []));
  return (
    redirects.some((each) => "descriptors" in each && isDrivePath(textOf(each.word))) ||
    callsAmong(nodes).some(({ name, args }) => unlessFailing(() => COMMANDS.get(name)?.destroys?.(args)))
  );
}
