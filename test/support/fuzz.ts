import fc from "fast-check";

/** `FUZZ=50 npx vitest run fuzz` runs fifty times as many cases, from another seed. */
const FACTOR = Number(process.env.FUZZ ?? 1);

export const runs = (count: number) => ({ seed: FACTOR, numRuns: count * FACTOR, endOnFailure: true });

const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));

/** Bytes to overwrite, as pairs of a place and a value. A place wraps around at the end. */
export const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 6 });

export function edited(sound: Uint8Array, changes: [number, number][]): Uint8Array {
  const bytes = Uint8Array.from(sound);
  for (const [at, value] of changes) bytes[at % bytes.length] = value;
  return bytes;
}

/** A sound sample with a few bytes changed, and now and then cut short. */
export const damaged = (sound: Uint8Array) =>
  fc
    .tuple(edits, fc.option(fc.nat(sound.length), { freq: 2, nil: undefined }), fc.boolean())
    .map(([changes, end, cut]) => edited(sound, changes).slice(0, cut ? end : undefined));

/** A sound text in which a few words are lost, or replaced by others of its own or by `strangers`. */
export function garbled(sound: string, strangers: string[]) {
  const words = sound.split(/(\s+)/);
  const word = fc.oneof(fc.constantFrom(...words), fc.constantFrom("", "__proto__", "constructor", ...strangers));
  return fc
    .array(fc.tuple(fc.noBias(fc.nat(words.length - 1)), word), { minLength: 1, maxLength: 3 })
    .map((changes) => {
      const result = [...words];
      for (const [at, text] of changes) result[at] = text;
      return result.join("");
    });
}

/** The result, or undefined after an error of the one type that `read` may throw. */
export function unlessRefused<T>(read: () => T, type = "InputError"): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error.name !== type) throw error;
    return undefined;
  }
}

export function survives<T>(inputs: fc.Arbitrary<T>, count: number, read: (input: T) => unknown, type?: string): void {
  fc.assert(
    fc.property(inputs, (input) => void unlessRefused(() => read(input), type)),
    runs(count),
  );
}
