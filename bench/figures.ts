import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** With CI set, Ink holds frames back. Extra certificates slow every start of Node alike, which would flatter us. */
const { CI: _, NODE_EXTRA_CA_CERTS: __, ...inherited } = process.env;

/** Holds all that the benchmark writes. It is also the home folder, so that nobody's own progress is touched. */
export const FOLDER: string = mkdtempSync(join(tmpdir(), "postlock-bench-"));

export const ENV: NodeJS.ProcessEnv = { ...inherited, HOME: FOLDER, XDG_STATE_HOME: FOLDER, LOCALAPPDATA: FOLDER };

export interface Figure {
  readonly measure: string;
  readonly ours: string;
  readonly against: string;
  readonly target: string;
  readonly met: boolean;
}

function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1] ?? Number.NaN;
}

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);

export function ratio(
  measure: string,
  ours: number,
  base: number,
  baseName: string,
  most: number,
  unit = "ms",
): Figure {
  const amount = (value: number): string => `${value.toFixed(value < 20 ? 1 : 0)} ${unit}`;
  return {
    measure,
    ours: `${amount(ours)} (${(ours / base).toFixed(2)}×)`,
    against: `${baseName} ${amount(base)}`,
    target: `≤ ${most}×`,
    met: ours <= most * base,
  };
}

/** The contenders take turns, so that a busy moment hits all alike. Gives the median of each. */
export async function inTurns(
  rounds: number,
  contenders: readonly (() => number | Promise<number>)[],
): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, run] of contenders.entries()) samples[i]?.push(await run());
  return samples.map(median);
}

/** A whole process, from spawn to exit. */
export function processMs(args: readonly string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: ENV, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return performance.now() - start;
}
