/** UEFI variable services (UEFI 2.10, 8.2). */
import { NO_BYTES } from "../efi/bytes.ts";
import type { Emit } from "../efi/flow.ts";
import type { Guid } from "../efi/guid.ts";
import type { Status } from "../efi/status.ts";

export const NON_VOLATILE = 0x1;
export const BOOT_SERVICE_ACCESS = 0x2;
export const RUNTIME_ACCESS = 0x4;

export const GLOBAL_VARIABLES: Guid = "8be4df61-93ca-11d2-aa0d-00e098032b8c";

export function attributeNames(attributes: number): string {
  return ["NV", "BS", "RT", "HR", "AW", "AT", "AP"].filter((_, bit) => attributes & (1 << bit)).join("+");
}

export interface VariableName {
  readonly name: string;
  readonly guid: Guid;
}

export interface Variable extends VariableName {
  readonly attributes: number;
  readonly data: Uint8Array;
}

export function sameVariable(a: VariableName, b: VariableName): boolean {
  return a.name === b.name && a.guid === b.guid;
}

export interface VariableStore {
  list(): readonly Variable[];
  /** Empty data deletes. */
  write(variable: Variable): Status;
}

export class MemoryStore implements VariableStore {
  #variables: readonly Variable[] = [];

  list(): readonly Variable[] {
    return this.#variables;
  }

  write(variable: Variable): Status {
    const others = this.#variables.filter((other) => !sameVariable(other, variable));
    this.#variables = variable.data.length > 0 ? [...others, variable] : others;
    return "SUCCESS";
  }
}

/** Empty data means that the variable was deleted. */
export type VariableEvent = { readonly type: "variable-written"; readonly variable: Variable; readonly status: Status };

/** What code in management mode holds for the variables that it has reserved. */
export type ReservedVariables = Pick<Variables, "get" | "set">;

/** Lives for one boot: volatile variables and locks go with it. */
export class Variables {
  readonly #volatile = new MemoryStore();
  readonly #locked: VariableName[] = [];
  readonly #reserved: VariableName[] = [];
  #stage: "dxe" | "boot" | "runtime" = "dxe";

  constructor(
    private readonly nonVolatile: VariableStore,
    private readonly emit: Emit<VariableEvent>,
  ) {}

  get(name: VariableName): Uint8Array | undefined {
    const variable = this.#find(name);
    return variable && this.#reachable(variable.attributes) ? variable.data.slice() : undefined;
  }

  list(): Variable[] {
    return [...this.nonVolatile.list(), ...this.#volatile.list()].filter(({ attributes }) =>
      this.#reachable(attributes),
    );
  }

  /** Empty data deletes. */
  set(name: VariableName, attributes: number, data: Uint8Array): Status {
    return this.#set(name, attributes, data, this.isLocked(name));
  }

  /** Makes variables read-only, at once, to all but the holder of what this returns. */
  reserve(names: readonly VariableName[]): ReservedVariables {
    if (this.#stage !== "dxe") throw new Error("management mode is closed after the end of DXE");
    this.#reserved.push(...names);
    return { get: (name) => this.get(name), set: (name, attributes, data) => this.#set(name, attributes, data, false) };
  }

  isLocked(name: VariableName): boolean {
    return [...this.#reserved, ...(this.#stage === "dxe" ? [] : this.#locked)].some((other) =>
      sameVariable(other, name),
    );
  }

  delete(name: VariableName): Status {
    const existing = this.#find(name);
    return existing ? this.set(name, existing.attributes, NO_BYTES) : "NOT_FOUND";
  }

  /** Makes a variable read-only from the end of DXE, when code that is not the platform's own may start to run. */
  lockAtEndOfDxe(name: VariableName): Status {
    if (this.#stage !== "dxe") return "ACCESS_DENIED";
    this.#locked.push(name);
    return "SUCCESS";
  }

  endOfDxe(): void {
    this.#stage = "boot";
  }

  exitBootServices(): void {
    this.#stage = "runtime";
  }

  #set({ name, guid }: VariableName, attributes: number, data: Uint8Array, locked: boolean): Status {
    const variable = { name, guid, attributes, data: data.slice() };
    const store = attributes & NON_VOLATILE ? this.nonVolatile : this.#volatile;
    const status = locked ? "WRITE_PROTECTED" : (this.#refusal(variable) ?? store.write(variable));
    this.emit({ type: "variable-written", variable, status });
    return status;
  }

  #find(name: VariableName): Variable | undefined {
    return [...this.nonVolatile.list(), ...this.#volatile.list()].find((variable) => sameVariable(variable, name));
  }

  #reachable(attributes: number): boolean {
    return this.#stage !== "runtime" || (attributes & RUNTIME_ACCESS) !== 0;
  }

  #refusal(variable: Variable): Status | undefined {
    const existing = this.#find(variable);
    if (variable.name === "" || !(variable.attributes & BOOT_SERVICE_ACCESS)) return "INVALID_PARAMETER";

    if (existing && existing.attributes !== variable.attributes) return "INVALID_PARAMETER";
    if (!this.#reachable(variable.attributes)) return existing ? "WRITE_PROTECTED" : "INVALID_PARAMETER";
    return existing || variable.data.length > 0 ? undefined : "NOT_FOUND";
  }
}
