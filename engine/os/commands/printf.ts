/** Commands that print what they are given. */
import { CommandError, notSimulated } from "../command-error.ts";
import { asLines, MIB } from "../data.ts";
import type { Commands, Process } from "../process.ts";
import { integerOf } from "../shell/arithmetic.ts";
import { unescaped } from "../shell/escapes.ts";

const CONVERSION = /%([-0]*)(\d{0,3})(?:\.(\d{0,3}))?(.?)/gs;
const BASES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };
const MAX_NUMBERS = 100_000;

function converted(letter: string, precision: string | undefined, arg: string): string {
  const base = BASES[letter];
  if (base) {
    const value = /^['"]./.test(arg) ? BigInt(arg.charCodeAt(1)) : integerOf(arg);
    const digits = ("di".includes(letter) ? value : BigInt.asUintN(64, value)).toString(base);
    const padded = digits.replace(/\w+/, (all) => all.padStart(Number(precision ?? 0), "0"));
    return letter === "X" ? padded.toUpperCase() : padded;
  }
  if (!/^[sbc]$/.test(letter)) throw notSimulated(`the format %${letter}`);
  const text = letter === "b" ? unescaped(arg, "echo") : arg;
  if (letter === "c") return text.slice(0, 1);
  return precision === undefined ? text : text.slice(0, Number(precision));
}

/** Takes its arguments off the front of `args`. */
function formatOnce(format: string, args: string[]): string {
  const withEscapes = unescaped(format.replace(/\\(x25|045|45)/g, "%%"), "quote");
  return withEscapes.replace(
    CONVERSION,
    (all, flags: string, width: string, precision: string | undefined, letter: string) => {
      if (all === "%%") return "%";
      const text = converted(letter, precision, args.shift() ?? "");
      if (flags.includes("-")) return text.padEnd(Number(width));
      if (!flags.includes("0") || !BASES[letter]) return text.padStart(Number(width));
      return text.replace(/\w+/, (digits) => digits.padStart(Number(width) - (text.length - digits.length), "0"));
    },
  );
}

export const PRINT_COMMANDS: Commands = {
  echo: {
    usage: "echo [-n] [-e] TEXT",
    summary: "print text",
    run({ args, write }: Process): void {
      const first = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
      const flags = first < 0 ? args : args.slice(0, first);
      const text = args.slice(flags.length).join(" ");
      const letters = flags.join("");
      write((/e[^E]*$/.test(letters) ? unescaped(text, "echo") : text) + (letters.includes("n") ? "" : "\n"));
    },
  },
  printf: {
    usage: "printf FORMAT [ARGUMENT...]",
    summary: "print text, numbers or bytes, such as '\\x32'",
    run(process: Process): void {
      if (/^-[^-]/.test(process.args[0] ?? "")) throw notSimulated(`the option ${process.args[0]}`, 2);
      const [format, ...args] = process.args.slice(process.args[0] === "--" ? 1 : 0);
      if (format === undefined) throw new CommandError("usage: printf format [arguments]", 2);
      let text = "";
      for (let left = -1; left !== args.length && (left < 0 || args.length > 0); text += formatOnce(format, args)) {
        if (text.length > MIB) throw notSimulated("printing more than 1 MiB");
        left = args.length;
      }
      process.write(text);
    },
  },
  seq: {
    usage: "seq [FIRST [STEP]] LAST",
    summary: "count",
    run({ args, write }: Process): void {
      if (args.length === 0 || args.length > 3 || args.some((arg) => !/^-?\d{1,15}$/.test(arg)))
        throw notSimulated("anything but one to three whole numbers");
      const numbers = args.map(Number);
      const [last = 0, first = 1, step = 1] = [numbers.pop(), ...numbers];
      const length = Math.max(0, Math.floor((last - first) / step) + 1);
      if (!(length <= MAX_NUMBERS)) throw notSimulated(`counting more than ${MAX_NUMBERS} numbers`);
      write(asLines(Array.from({ length }, (_, i) => String(first + i * step))));
    },
  },
};
