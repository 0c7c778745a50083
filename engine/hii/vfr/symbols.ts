import { didYouMean } from "../../efi/suggest.ts";
import { fault, type Token } from "./lexer.ts";

const LAST_ID = 0xffff;

/** A question, or the bits of its value that are one part of a date or a time. */
export interface Referent {
  readonly id: number;
  readonly part?: { readonly offset: number; readonly width: number };
}

export interface QuestionSymbol {
  readonly at: Token;
  /** Zero or absent if the source leaves it to us. */
  readonly id?: number;
  readonly name?: string;
  /** The key of its storage. */
  readonly member?: string;
  /** By path, such as `Today.Year`. */
  readonly parts?: ReadonlyMap<string, Referent["part"]>;
}

/** Every question of a form set, with its final id. */
export class Symbols {
  /** In the order of the source. */
  readonly ids: number[] = [];
  private readonly names = new Map<string, Referent>();
  private readonly members = new Map<string, number>();

  constructor(questions: readonly QuestionSymbol[]) {
    const taken = new Set<number>();
    for (const { id, at } of questions) {
      if (id && taken.has(id)) throw fault(at, `the question id ${id} is already in use`);
      if (id) taken.add(id);
    }

    let free = 0;
    const unusedId = (at: Token): number => {
      do free++;
      while (taken.has(free));
      if (free > LAST_ID) throw fault(at, `more than ${LAST_ID} questions`);
      return free;
    };
    for (const question of questions) this.add(question, question.id || unusedId(question.at));
  }

  private add({ at, name, member, parts = new Map() }: QuestionSymbol, id: number): void {
    this.ids.push(id);
    if (name && this.names.has(name)) throw fault(at, `the question name "${name}" is already in use`);
    if (name) this.names.set(name, { id });
    if (member && !this.members.has(member)) this.members.set(member, id);
    for (const [path, part] of parts) if (!this.names.has(path)) this.names.set(path, { id, part });
  }

  find(name: string): Referent | undefined {
    return this.names.get(name);
  }

  idOf(name: Token): number {
    const found = this.find(name.text);
    if (found) return found.id;
    throw fault(name, `unknown question "${name.text}"${didYouMean(name.text, [...this.names.keys()])}`);
  }

  /** The first question that is bound to a store's member. */
  boundTo(member: string): number | undefined {
    return this.members.get(member);
  }
}
