/** A small JSON file of postlock's own. Nothing that goes wrong with it may stop a lesson. */
import { InputError } from "../../engine/efi/input-error.ts";

/** A place for one text. Each of these throws an InputError if it fails. */
export interface TextStore {
  readonly path: string;
  read(): string | undefined;
  write(text: string): void;
  remove(): void;
}

export interface Format<Value> {
  readonly format: string;
  readonly version: number;
  readonly empty: Value;
  /** May throw anything if the fields are not as they should be. */
  read(fields: Readonly<Record<string, unknown>>): Value;
}

export class KeptJson<Value extends object> {
  value: Value;
  /** Why the value lasts only until the program ends. */
  failure: string | undefined;

  constructor(
    private readonly store: TextStore,
    private readonly kind: Format<Value>,
  ) {
    this.value = kind.empty;
    this.#guarded(() => {
      this.value = this.#read();
    });
  }

  /** Keeps what another postlock has written meanwhile, and never replaces a file that it cannot read. */
  update(change: (value: Value) => Value): void {
    const [inMemory, isBehind] = [this.value, this.failure !== undefined];
    this.value = change(inMemory);
    this.#guarded(() => {
      const stored = this.#read();
      if (!isBehind) this.value = change(stored);
      const { format, version } = this.kind;
      this.store.write(`${JSON.stringify({ format, version, ...this.value })}\n`);
    });
  }

  reset(): void {
    this.value = this.kind.empty;
    this.#guarded(() => this.store.remove());
  }

  #read(): Value {
    const text = this.store.read();
    if (text === undefined) return this.kind.empty;
    try {
      const fields = JSON.parse(text);
      if (fields.format === this.kind.format && fields.version === this.kind.version) return this.kind.read(fields);
    } catch {
      // Whatever is wrong with it, the remedy is the same.
    }
    throw new InputError("it is damaged, or from a newer postlock; `postlock lessons --reset` removes it", {
      file: this.store.path,
    });
  }

  #guarded(work: () => void): void {
    try {
      work();
      this.failure = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.failure = error.message;
    }
  }
}
