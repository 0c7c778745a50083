/** Finds form packages with their strings: in a dump of package lists, or wherever a driver has put them. */
import { hex, readLe } from "../../efi/bytes.ts";
import { InputError } from "../../efi/input-error.ts";
import type { FormPackage, FormSet, Translations } from "../model.ts";
import { readFormPackage } from "./form-set.ts";
import { opcodeNamed } from "./opcodes.ts";
import { bestStrings } from "./pairing.ts";
import { languageOf, readStringPackage } from "./strings.ts";

export const PackageType = { guid: 0x01, forms: 0x02, strings: 0x04, keyboard: 0x09, last: 0x0a, end: 0xdf } as const;
export const LIST_HEADER_SIZE = 20;
const FORM_SET = opcodeNamed("FORM_SET");
const END = opcodeNamed("END");

/** Packages that belong together. */
class Group {
  readonly formSets: FormSet[] = [];
  readonly strings: Record<string, Translations[string]> = {};

  constructor(readonly offset: number) {}

  add(bytes: Uint8Array, place: string): void {
    const language = bytes[3] === PackageType.strings ? languageOf(bytes) : undefined;
    if (language) this.strings[language] = readStringPackage(bytes);
    else if (bytes[3] === PackageType.forms)
      for (const formSet of readFormPackage(bytes, place)) this.formSets.push(formSet);
  }
}

function isPackage(bytes: Uint8Array, at: number): boolean {
  const type = bytes[at + 3] ?? 0;
  return (
    readLe(bytes, at, 3) >= 4 && (type >= PackageType.end || (type >= PackageType.guid && type <= PackageType.last))
  );
}

function startsForms(bytes: Uint8Array, at: number): boolean {
  return bytes[at + 3] === PackageType.forms && bytes[at + 4] === FORM_SET && (bytes[at + 5] ?? 0) > 0x80 + 22;
}

function startsStrings(bytes: Uint8Array, at: number): boolean {
  return bytes[at + 3] === PackageType.strings && languageOf(bytes.subarray(at, at + 0x100)) !== undefined;
}

function readList(bytes: Uint8Array, start: number, end: number): FormPackage[] {
  const group = new Group(start);
  for (let at = start; at < end; at += readLe(bytes, at, 3)) {
    const length = readLe(bytes, at, 3);
    if (at + length > bytes.length)
      throw new InputError(
        `it is cut short: the HII package at 0x${hex(at)} needs ${length} bytes, and ${bytes.length - at} are there`,
      );
    if (!isPackage(bytes, at)) throw new InputError(`there is no HII package at 0x${hex(at)}, where one should follow`);
    group.add(bytes.subarray(at, at + length), `0x${hex(at)}`);
  }
  return group.formSets.map((formSet) => ({ formSet, strings: group.strings }));
}

/** Package lists one after the other, or bare packages. Undefined if the bytes begin as neither. */
export function readDump(bytes: Uint8Array): FormPackage[] | undefined {
  if (startsForms(bytes, 0) || startsStrings(bytes, 0)) return readList(bytes, 0, bytes.length);
  const startsList = (at: number): boolean =>
    isPackage(bytes, at + LIST_HEADER_SIZE) &&
    bytes[at + LIST_HEADER_SIZE - 1] === 0 &&
    readLe(bytes, at + 16, 4) >= LIST_HEADER_SIZE + readLe(bytes, at + LIST_HEADER_SIZE, 3);
  if (!startsList(0)) return undefined;
  const lists: FormPackage[][] = [];
  for (let at = 0; at < bytes.length; at += readLe(bytes, at + 16, 4)) {
    const end = at + readLe(bytes, at + 16, 4);
    if (!startsList(at) && bytes.subarray(at).every((byte) => byte === 0)) break;
    if (!startsList(at) || end > bytes.length)
      throw new InputError(`the HII package list at 0x${hex(at)} is cut short or damaged`);
    lists.push(readList(bytes, at + LIST_HEADER_SIZE, end));
  }
  return lists.flat();
}

/** Searches a driver's bytes. What merely looks like the start of a package is passed over, or else reported. */
export function findPackages(bytes: Uint8Array, place: string, report: (problem: string) => void): FormPackage[] {
  const groups: Group[] = [];
  let lastEnd = -1;
  for (let at = 0; at + 6 < bytes.length; at++) {
    const forms = startsForms(bytes, at);
    if (!forms && !startsStrings(bytes, at)) continue;
    const end = at + readLe(bytes, at, 3);
    if (end > bytes.length || end < at + 6 || (forms && (bytes[end - 2] !== END || bytes[end - 1] !== 2))) continue;
    const group = (at === lastEnd && groups.at(-1)) || new Group(at);
    try {
      group.add(bytes.subarray(at, end), `${place}0x${hex(at)}`);
      if (group !== groups.at(-1)) groups.push(group);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(`${place}0x${hex(at)}: ${error.reason}`);
    }
    [lastEnd, at] = [end, end - 1];
  }
  const tables = groups.filter(({ strings }) => Object.keys(strings).length > 0);
  return groups.flatMap((group) =>
    group.formSets.map((formSet) => ({
      formSet,
      strings: tables.includes(group) ? group.strings : bestStrings(formSet, group.offset, tables),
    })),
  );
}
