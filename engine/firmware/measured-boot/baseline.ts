/** What earlier boots measured, kept in flash so that a change can be named. A real firmware keeps no such thing. */
import { ascii, equalBytes, fromAscii, NO_BYTES } from "../../efi/bytes.ts";
import type { Guid } from "../../efi/guid.ts";
import type { MeasuredEvent } from "../../platform/tpm/tree.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE, type Variables } from "../../platform/variables.ts";

export const BASELINE_GUID: Guid = "a4c7e2d9-36b1-4f58-8e0a-7d92c5b1f463";

export interface Difference {
  readonly pcr: number;
  readonly what: string;
  readonly how: "changed" | "new" | "gone";
}

/** Enough of a digest to tell that it changed. */
const DIGITS_KEPT = 12;
const MOST_KEPT = 64;

type Row = readonly [pcr: string, what: string, detail: string];

/** Each variable holds lines of three fields, and is written only when it changes. */
export class Baseline {
  constructor(private readonly variables: Variables) {}

  /** Against the last boot that got as far. On a new PC nothing has changed. */
  compare(part: "MeasuredPost" | "MeasuredStart", events: readonly MeasuredEvent[]): Difference[] {
    const before = this.#read(part);
    this.#write(
      part,
      events.map(({ pcr, what, sha256 }) => [String(pcr), what, sha256.slice(0, DIGITS_KEPT)]),
    );
    const now = this.#read(part);
    const twinIn = (rows: readonly Row[], [pcr, what]: Row): Row[] =>
      rows.filter((other) => other[0] === pcr && other[1] === what);
    const differences = [
      ...now.flatMap((row): Row[] => {
        const twins = twinIn(before, row);
        return twins.join() === twinIn(now, row).join() ? [] : [[row[0], row[1], twins.length > 0 ? "changed" : "new"]];
      }),
      ...before.flatMap((row): Row[] => (twinIn(now, row).length > 0 ? [] : [[row[0], row[1], "gone"]])),
    ];
    return before.length === 0 ? [] : [...new Map(differences.map((row) => [row.join(), asDifference(row)])).values()];
  }

  /** Setup comes before the loader, so it can only show what the last start found. */
  get atLastStart(): Difference[] {
    return this.#read("MeasuredChanges").map(asDifference);
  }

  set atLastStart(differences: readonly Difference[]) {
    this.#write(
      "MeasuredChanges",
      differences.map(({ pcr, what, how }) => [String(pcr), what, how]),
    );
  }

  #read(name: string): Row[] {
    const lines = fromAscii(this.variables.get({ name, guid: BASELINE_GUID }) ?? NO_BYTES).split("\n");
    return lines
      .map((line) => line.split("\t"))
      .flatMap(([pcr = "", what, detail = ""]): Row[] => (what ? [[pcr, what, detail]] : []));
  }

  #write(name: string, rows: readonly Row[]): void {
    const variable = { name, guid: BASELINE_GUID };
    const data = ascii(
      rows
        .slice(0, MOST_KEPT)
        .map((row) => row.join("\t"))
        .join("\n"),
    );
    if (!equalBytes(data, this.variables.get(variable) ?? NO_BYTES))
      this.variables.set(variable, NON_VOLATILE | BOOT_SERVICE_ACCESS, data);
  }
}

function asDifference([pcr, what, how]: Row): Difference {
  return { pcr: Number(pcr), what, how: how as Difference["how"] };
}
