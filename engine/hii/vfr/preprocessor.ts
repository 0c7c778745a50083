import { Cursor } from "./cursor.ts";
import { readConstantExpression, readUnsigned } from "./integer.ts";
import { fault, spell, type Token, tokenBudget, tokenize } from "./lexer.ts";
import { Macros } from "./macros.ts";
import { type Include, type SourceFile, Sources } from "./source.ts";

/** One `#if` with its `#elif` and `#else`. It is "done" once a branch has been read, or if all of it is skipped. */
interface Conditional {
  readonly opening: Token;
  state: "reading" | "seeking" | "done";
  sawElse?: boolean;
}

const CONDITIONALS = ["if", "ifdef", "ifndef", "elif", "else", "endif"];
const DIRECTIVES = ["define", "undef", "include", "pragma", "error", "warning", "line"] as const;
const NATURAL_PACKING = 8;

/** In `#if`, a name that is no macro counts as 0, and a leading zero means octal (C17, 6.10.1). */
function asOperand(token: Token): Token {
  if (token.kind === "name") return { ...token, kind: "number", text: "0" };
  return /^0[0-7]+$/.test(token.text) ? { ...token, text: String(BigInt(`0o${token.text}`)) } : token;
}

class Preprocessor {
  readonly output: Token[] = [];
  readonly macros = new Macros();
  readonly sources: Sources;
  private readonly tokens = tokenBudget();
  private pack = NATURAL_PACKING;
  private readonly savedPacks: { readonly label?: string; readonly pack: number }[] = [];

  constructor(include: Include | undefined) {
    this.sources = new Sources(include, (source) => this.read(source));
  }

  private read(source: SourceFile): void {
    const open: Conditional[] = [];
    // Lines are gathered up to the next directive, because a macro's arguments may span several.
    const text: Token[][] = [];
    for (const tokens of tokenize(source, this.tokens)) {
      const reading = (open.at(-1)?.state ?? "reading") === "reading";
      const [first] = tokens;
      if (first?.text !== "#") {
        if (reading) text.push(tokens);
        continue;
      }
      this.emit(text.splice(0).flat());
      const line = new Cursor(tokens.slice(1), first.place, "line");
      if (CONDITIONALS.includes(line.peek().text)) this.branch(line, open, reading);
      else if (reading && !line.done) this.obey(line);
    }
    const unclosed = open.at(-1)?.opening;
    if (unclosed) throw fault(unclosed, `this #${unclosed.text} has no #endif`);
    this.emit(text.flat());
  }

  private emit(tokens: readonly Token[]): void {
    for (const token of this.macros.expand(tokens)) {
      this.output.push(token.text === "struct" || token.text === "union" ? { ...token, pack: this.pack } : token);
    }
  }

  private branch(line: Cursor, open: Conditional[], reading: boolean): void {
    const directive = line.next();
    const enter = (): Conditional["state"] => (this.holds(directive, line) ? "reading" : "seeking");
    if (directive.text.startsWith("if")) {
      open.push({ opening: directive, state: reading ? enter() : "done" });
      return;
    }
    const current = open.at(-1);
    if (!current) throw fault(directive, `#${directive.text} without #if`);
    if (directive.text === "endif") {
      open.pop();
      return;
    }
    if (current.sawElse) throw fault(directive, `#${directive.text} after #else`);
    current.sawElse = directive.text === "else";
    current.state = current.state === "seeking" ? enter() : "done";
  }

  private holds(directive: Token, line: Cursor): boolean {
    const defined = (): boolean => this.macros.has(line.name("a macro's name").text);
    if (directive.text === "else") return true;
    if (directive.text === "ifdef") return defined();
    if (directive.text === "ifndef") return !defined();

    const tokens: Token[] = [];
    while (!line.done) {
      if (line.accept("defined")) {
        const found = line.at("(") ? line.enclosed("(", defined, ")") : defined();
        tokens.push({ kind: "number", text: found ? "1" : "0", place: directive.place });
      } else tokens.push(line.next());
    }
    const test = new Cursor(this.macros.expand(tokens).map(asOperand), directive.place, "line");
    const value = readConstantExpression(test);
    if (!test.done) throw test.unexpected("an operator");
    return value !== 0n;
  }

  private obey(line: Cursor): void {
    const start = line.peek();
    const directive = line.oneOf(DIRECTIVES, "a directive");
    if (directive === "error") throw fault(start, `#error ${spell(line.rest())}`);
    if (directive === "define") this.macros.define(line);
    else if (directive === "undef") this.macros.undefine(line.name("a macro's name").text);
    else if (directive === "include") this.include(start, line);
    else if (directive === "pragma" && line.accept("once")) this.sources.seal(start.place.file);
    else if (directive === "pragma" && line.accept("pack")) {
      this.setPacking(new Cursor(this.macros.expand(line.rest()), start.place, "line"));
    }
  }

  private include(start: Token, line: Cursor): void {
    const written = spell(line.peek().kind === "name" ? this.macros.expand(line.rest()) : line.rest());
    if (!/^(".+"|<.+>)$/.test(written)) throw fault(start, '#include needs "a file" or <a file>');
    this.sources.include(written.slice(1, -1), start.place);
  }

  /** `()`, `(show)`, `(n)`, or `push` or `pop` with an optional label and an optional `n`. */
  private setPacking(line: Cursor): void {
    line.expect("(");
    const start = line.peek();
    if (line.accept("show")) return;
    if (line.at(")")) this.pack = NATURAL_PACKING;
    if (line.accept("push") || line.accept("pop")) {
      const label = line.peek(1).kind === "name" && line.accept(",") ? line.next().text : undefined;
      line.accept(",");
      if (start.text === "push") this.savedPacks.push({ label, pack: this.pack });
      else {
        let saved = this.savedPacks.pop();
        while (saved && label !== undefined && saved.label !== label) saved = this.savedPacks.pop();
        if (!saved) throw fault(start, "#pragma pack(pop) without a matching push");
        this.pack = saved.pack;
      }
    }
    if (!line.at(")")) this.pack = readUnsigned(line, 8);
    if (![1, 2, 4, 8, 16].includes(this.pack)) throw fault(start, "packing must be 1, 2, 4, 8 or 16");
    line.expect(")");
  }
}

export function preprocess(
  source: SourceFile,
  include?: Include,
  defines: Readonly<Record<string, string>> = {},
): Token[] {
  const preprocessor = new Preprocessor(include);
  for (const [name, value] of Object.entries({ VFRCOMPILE: "1", ...defines })) {
    const file = `the definition of ${name}`;
    const tokens = tokenize({ file, text: `${name} ${value}` }).flat();
    preprocessor.macros.define(new Cursor(tokens, { file, line: 1 }, "line"));
  }
  preprocessor.sources.open(source);
  return preprocessor.output;
}
