/** Numerics, dates and times all come down to fields of digits that are typed or stepped. */
import { hex } from "../../efi/bytes.ts";
import type { DateOrTime, Numeric, Statement } from "../model.ts";

export interface NumberField {
  readonly value: bigint;
  readonly minimum: bigint;
  readonly maximum: bigint;
  readonly step: bigint;
  readonly radix: 10 | 16;
  /** How many digits may be typed. */
  readonly digits: number;
  /** The field as shown, between the brackets or separators that belong to it. */
  readonly parts: readonly [before: string, digits: string, after: string];
  /** The question's value with this field replaced. */
  replace(value: bigint): bigint;
}

function numericField(question: Numeric, stored: bigint): NumberField {
  const width = question.size * 8;
  const value = question.display === "signed" ? BigInt.asIntN(width, stored) : BigInt.asUintN(width, stored);
  const radix = question.display === "hex" ? 16 : 10;
  const largest = (1n << BigInt(width)) - 1n;
  return {
    value,
    minimum: question.minimum,
    maximum: question.maximum === 0n && question.minimum === 0n ? largest : question.maximum,
    step: question.step,
    radix,
    digits: largest.toString(radix).length + (question.display === "signed" ? 1 : 0),
    parts: ["[", radix === 16 ? hex(value) : String(value), "]"],
    replace: (typed) => BigInt.asUintN(width, typed),
  };
}

const part = (value: bigint, shift: bigint, width: number): bigint => BigInt.asUintN(width, value >> shift);

function daysInMonth(date: bigint): bigint {
  const year = part(date, 0n, 16);
  const month = part(date, 16n, 8);
  if (month === 2n) return year % 4n === 0n && (year % 100n !== 0n || year % 400n === 0n) ? 29n : 28n;
  return [4n, 6n, 9n, 11n].includes(month) ? 30n : 31n;
}

function withRealDay(date: bigint): bigint {
  return part(date, 24n, 8) > daysInMonth(date) ? part(date, 0n, 24) | (daysInMonth(date) << 24n) : date;
}

/** EFI_HII_DATE is year, month, day and is shown month first; EFI_HII_TIME is hour, minute, second. */
function clockFields({ kind }: DateOrTime, stored: bigint): NumberField[] {
  const layouts: [shift: bigint, width: number, maximum: bigint][] =
    kind === "date"
      ? [
          [16n, 8, 12n],
          [24n, 8, daysInMonth(stored)],
          [0n, 16, 9999n],
        ]
      : [
          [0n, 8, 23n],
          [8n, 8, 59n],
          [16n, 8, 59n],
        ];
  return layouts.map(([shift, width, maximum], i) => {
    const value = part(stored, shift, width);
    const digits = width / 4;
    const separator = kind === "date" ? "/" : ":";
    return {
      value,
      minimum: kind === "date" ? 1n : 0n,
      maximum,
      step: 1n,
      radix: 10,
      digits,
      parts: [i === 0 ? "[" : "", String(value).padStart(digits, "0"), i === 2 ? "]" : separator],
      replace: (typed) => {
        const replaced = stored - (value << shift) + (typed << shift);
        return kind === "date" ? withRealDay(replaced) : replaced;
      },
    };
  });
}

/** Empty for a statement that is not made of numbers. */
export function numberFields(statement: Statement, stored: bigint): NumberField[] {
  if (statement.kind === "numeric") return [numericField(statement, stored)];
  return statement.kind === "date" || statement.kind === "time" ? clockFields(statement, stored) : [];
}

/** One step up or down. It stops at a limit first and wraps round only from there. */
export function stepped({ value, minimum, maximum, step }: NumberField, direction: "+" | "-"): bigint {
  if (direction === "+" && value >= maximum) return minimum;
  if (direction === "-" && value <= minimum) return maximum;
  if (direction === "+") return value + step > maximum ? maximum : value + step;
  return value - step < minimum ? minimum : value - step;
}
