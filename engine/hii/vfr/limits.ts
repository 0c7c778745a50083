import { InputError, type Place } from "../../efi/input-error.ts";

export const MAX_INCLUDE_DEPTH = 32;
/** `#include` lines acted on. Depth alone would let 32 files that each include the next twice run for years. */
export const MAX_INCLUDES = 4096;
/** Characters read in all. A file counts each time it is included. */
export const MAX_SOURCE_LENGTH = 4_000_000;
/** Tokens read in all. Each costs far more memory than its characters. */
export const MAX_SOURCE_TOKENS = 1_000_000;
/** Characters in a name, a number or the path of a store's member. */
export const MAX_NAME_LENGTH = 255;
/** Tokens that all macros together may take as arguments and produce. */
export const MAX_MACRO_EXPANSION = 1_000_000;
/** Macro calls within the arguments of macro calls. */
export const MAX_MACRO_DEPTH = 64;
export const MAX_STATEMENT_DEPTH = 64;
/** Bounds the finished tree too, so whoever evaluates it may recurse. */
export const MAX_EXPRESSION_DEPTH = 200;
/** Expression nodes that all uses of `ruleref` together may stand for. */
export const MAX_RULE_EXPANSION = 100_000;
export const MAX_TYPE_DEPTH = 32;
/** In bytes. IFR keeps a store's size in 16 bits (UEFI 2.10, 33.3.8.3). */
export const MAX_STORE_SIZE = 0xffff;
/** Members of all stores together. Unions can have any number of them in one byte. */
export const MAX_FIELDS = 100_000;

/** An allowance that is used up and never refilled. */
export class Budget {
  private spent = 0;

  constructor(
    private readonly limit: number,
    private readonly what: string,
  ) {}

  spend(amount: number, place: Place): void {
    this.spent += amount;
    if (this.spent > this.limit) throw new InputError(`more than ${this.limit} ${this.what}`, place);
  }
}

/** Refuses deep recursion before the call stack does. */
export class Nesting {
  private depth = 0;

  constructor(
    private readonly limit: number,
    private readonly what: string,
  ) {}

  check(depth: number, place: Place): void {
    if (depth > this.limit) throw new InputError(`${this.what} are nested more than ${this.limit} deep`, place);
  }

  within<T>(place: Place, work: () => T): T {
    this.check(this.depth + 1, place);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
