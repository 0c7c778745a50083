/** The forms in a file that is not text: a firmware image, a driver or a dump of HII packages. */
import { fromAscii, hex } from "../../efi/bytes.ts";
import { InputError } from "../../efi/input-error.ts";
import { PeImage } from "../../efi/pe.ts";
import { type ImageOptions, type Part, readImage, walk } from "../../platform/fv/image.ts";
import type { FormPackage } from "../model.ts";
import { findPackages, readDump } from "./packages.ts";

export interface FoundForms extends FormPackage {
  /** The driver that holds them, in an image. */
  readonly source?: string;
}

export interface Findings {
  readonly packages: readonly FoundForms[];
  /** What could not be read, each with its place. */
  readonly problems: readonly string[];
}

const SECTIONS_WITH_DATA = ["PE32", "TE", "PIC", "raw", "freeform"];

function isDriver(bytes: Uint8Array): boolean {
  return fromAscii(bytes.subarray(0, 2)) === "MZ";
}

function refuseTruncated(volumes: readonly Part[]): void {
  const last = volumes.at(-1);
  if (last?.truncated) throw new InputError(`the volume at 0x${hex(last.offset)}: ${last.problem}`);
}

/** Throws an InputError if there is no volume, or one is cut short. */
export function readWholeImage(bytes: Uint8Array, options: ImageOptions): Part[] {
  const volumes = isDriver(bytes) ? [] : readImage(bytes, options);
  if (volumes.length === 0) throw new InputError("this is not a firmware image: it has no firmware volume");
  refuseTruncated(volumes);
  return volumes;
}

function inImage(volumes: readonly Part[]): Findings {
  const problems: string[] = [];
  let source = "the image";
  const packages = [...walk(volumes)].flatMap((part) => {
    if (part.kind !== "section") source = part.name ?? `${part.kind} ${part.guid}`;
    if (part.problem) problems.push(`${source}: ${part.problem}`);
    const holdsData = part.kind !== "volume" && part.children.length === 0 && SECTIONS_WITH_DATA.includes(part.type);
    const found = holdsData ? findPackages(part.data, `${source} `, (problem) => problems.push(problem)) : [];
    return found.map((each) => ({ ...each, source }));
  });
  return { packages, problems };
}

function search(bytes: Uint8Array, options: ImageOptions): Findings & { readonly what: string } {
  const problems: string[] = [];
  const loose = (): FormPackage[] => findPackages(bytes, "", (problem) => problems.push(problem));
  if (isDriver(bytes)) {
    const size = PeImage.of(bytes)?.size;
    if (size === undefined) throw new InputError("it starts like a driver, but has no PE header");
    if (size > bytes.length)
      throw new InputError(`the driver is cut short: ${bytes.length} of its ${size} bytes are there`);
    return { packages: loose(), problems, what: "this driver has no forms" };
  }
  const volumes = readImage(bytes, options);
  refuseTruncated(volumes);
  if (volumes.length > 0) return { ...inImage(volumes), what: "this firmware image has no forms" };
  const dumped = readDump(bytes);
  if (dumped) return { packages: dumped, problems, what: "these HII packages have no forms" };
  return { packages: loose(), problems, what: "this is neither VFR, HII packages, a driver nor a firmware image" };
}

/** Throws an InputError that says why, if there are none. */
export function readBinaryForms(bytes: Uint8Array, options: ImageOptions): Findings {
  const { packages, problems, what } = search(bytes, options);
  if (packages.length === 0)
    throw new InputError(problems.length > 0 ? `no forms could be read: ${problems[0]}` : what);
  return { packages, problems };
}
