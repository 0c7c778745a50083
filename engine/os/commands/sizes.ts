/** The ways in which the tools round a number of bytes. */

function scaled(bytes: number, base: number): [value: number, power: number] {
  let power = 0;
  while (bytes >= base ** (power + 1)) power++;
  return [bytes / base ** power, power];
}

/** util-linux: `931.5G`, or with `digits` and a unit `931.51 GiB`. */
export function shortSize(bytes: number, digits = 1, unit = false): string {
  const [value, power] = scaled(bytes, 1024);
  return `${Number(value.toFixed(digits))}${unit ? " " : ""}${"BKMGTP"[power]}${unit && power > 0 ? "iB" : ""}`;
}

/** coreutils, which has a decimal place only below ten: `1.0 MiB`, `500 GB`. */
export function roundSize(bytes: number, base: 1000 | 1024, round: (value: number) => number = Math.round): string {
  const [value, power] = scaled(bytes, base);
  const tenths = round(value * 10) / 10;
  if (power === 0) return `${round(value)} B`;
  const prefix = base === 1000 ? "kMGTP"[power - 1] : `${"KMGTP"[power - 1]}i`;
  return `${tenths < 10 ? tenths.toFixed(1) : round(value)} ${prefix}B`;
}
