import type { Cursor } from "./cursor.ts";
import { fault, spell, type Token, tokenize } from "./lexer.ts";
import { Budget, MAX_MACRO_DEPTH, MAX_MACRO_EXPANSION, MAX_NAME_LENGTH, Nesting } from "./limits.ts";

interface Macro {
  /** Each parameter's position. Absent for a macro that is used without parentheses. */
  readonly parameters?: ReadonlyMap<string, number>;
  readonly body: readonly Token[];
}

/** What is still to be read, last first. A string marks the end of the expansion of the macro it names. */
type Pending = (Token | string)[];

const VARIADIC = "__VA_ARGS__";

function readParameters(line: Cursor): Map<string, number> {
  const parameter = (): string => (line.accept("...") ? VARIADIC : line.name("a parameter").text);
  const names = line.enclosed("(", () => (line.at(")") ? [] : line.separated(",", parameter)), ")");
  return new Map(names.map((name, position) => [name, position]));
}

function paste(left: Token, right: Token): Token {
  const text = left.text + right.text;
  const isComment = text.startsWith("/*");
  const [token, extra] = isComment || text.length > MAX_NAME_LENGTH ? [] : tokenize({ file: "", text }).flat();
  if (!token || extra) throw fault(left, `pasting "${left.text}" and "${right.text}" does not give one token`);
  return { ...token, place: left.place, spaced: left.spaced };
}

/** The macros defined so far, and their expansion (C17, 6.10.3). */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private readonly expanding = new Set<string>();
  private readonly budget = new Budget(MAX_MACRO_EXPANSION, "tokens of macro expansion");
  private readonly nesting = new Nesting(MAX_MACRO_DEPTH, "macro calls");

  has(name: string): boolean {
    return this.macros.has(name);
  }

  /** Takes what follows `#define`. */
  define(line: Cursor): void {
    const name = line.name("a macro's name").text;
    const parameters = line.at("(") && !line.peek().spaced ? readParameters(line) : undefined;
    this.macros.set(name, { parameters, body: line.rest() });
  }

  undefine(name: string): void {
    this.macros.delete(name);
  }

  expand(tokens: readonly Token[]): Token[] {
    const output: Token[] = [];
    const pending: Pending = tokens.toReversed();
    for (let token = this.take(pending); token; token = this.take(pending)) {
      const macro = token.inert ? undefined : this.macros.get(token.text);
      const args = macro?.parameters ? this.takeArguments(token, macro.parameters, pending) : [];
      if (!macro || !args) {
        output.push(token);
        continue;
      }
      const replacement = this.substitute(token, macro, args);
      this.expanding.add(token.text);
      pending.push(token.text);
      for (const produced of replacement.reverse()) pending.push(produced);
    }
    return output;
  }

  private take(pending: Pending): Token | undefined {
    let item = pending.pop();
    for (; typeof item === "string"; item = pending.pop()) this.expanding.delete(item);
    return item && this.expanding.has(item.text) ? { ...item, inert: true } : item;
  }

  /** Undefined if no parenthesis follows, which makes the macro's name an ordinary name. */
  private takeArguments(call: Token, parameters: ReadonlyMap<string, number>, pending: Pending): Token[][] | undefined {
    const open = this.take(pending);
    if (open?.text !== "(") {
      if (open) pending.push(open);
      return undefined;
    }

    let current: Token[] = [];
    const args = [current];
    for (let depth = 0; ; ) {
      const token = this.take(pending);
      if (!token) throw fault(call, `the call of ${call.text} is never closed`);
      this.budget.spend(1, call.place);
      if (token.text === "(") depth++;
      if (token.text === ")" && depth-- === 0) break;
      if (token.text === "," && depth === 0 && parameters.get(VARIADIC) !== args.length - 1) {
        current = [];
        args.push(current);
      } else current.push(token);
    }

    const given = parameters.size === 0 && args.length === 1 && current.length === 0 ? 0 : args.length;
    if (given !== parameters.size && given !== parameters.get(VARIADIC)) {
      throw fault(call, `${call.text} takes ${parameters.size} argument(s), not ${given}`);
    }
    return args;
  }

  /** The body's tokens take the place of the call, so that a fault is reported where the macro was used. */
  private substitute(call: Token, { parameters, body }: Macro, args: readonly Token[][]): Token[] {
    const { place } = call;
    const argument = (token: Token | undefined): Token[] | undefined => {
      const position = token && parameters?.get(token.text);
      return position === undefined ? undefined : (args[position] ?? []);
    };
    const piece = (token: Token, i: number): Token[] => {
      const written = argument(token);
      if (!written) return token.text === "#" && argument(body[i + 1]) ? [] : [{ ...token, place }];
      this.budget.spend(written.length, place);
      if (body[i - 1]?.text === "#") {
        const text = JSON.stringify(spell(written));
        this.budget.spend(text.length, place);
        return [{ kind: "string", text, place }];
      }
      if (body[i - 1]?.text === "##" || body[i + 1]?.text === "##") return written;
      return this.nesting.within(place, () => this.expand(written));
    };

    const result: Token[] = [];
    let canPaste = false;
    for (const [i, token] of body.entries()) {
      const tokens = token.text === "##" ? [] : piece(token, i);
      this.budget.spend(Math.max(1, tokens.length), place);
      if (token.text === "##") continue;
      const pasting: boolean = canPaste && body[i - 1]?.text === "##";
      for (const [j, next] of tokens.entries()) {
        const left = pasting && j === 0 ? result.pop() : undefined;
        result.push(left ? paste(left, next) : next);
      }
      canPaste = pasting || tokens.length > 0;
    }
    return result;
  }
}
