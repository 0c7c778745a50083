import * as z from "zod";
import { sanitizeSeconds } from "../../drives/sanitizer.ts";
import { CARD_TRIES, isCardKey } from "../../drives/smart-card.ts";
import { MAX_SPARE_CELLS } from "../../drives/spare-cells.ts";
import { SSC_TRAITS } from "../../drives/tper/ssc.ts";
import { InputError } from "../../efi/input-error.ts";
import { KEYBOARDS } from "../../hii/keyboard.ts";
import { FLASH_BLOCK_SIZE } from "../../platform/flash/chip.ts";
import { readFlash } from "../../platform/flash/flash-store.ts";
import { FLASH_SIZE } from "../../platform/flash/store-format.ts";
import { CODE_FLASH_SIZE } from "../../platform/fv/releases.ts";
import { SANITIZE_METHODS } from "../../protocols/sanitize.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { MAX_DRIVES } from "../bays.ts";
import { CABLES } from "../cables.ts";
import { loadFlash, SAVED_FORMAT, SAVED_VERSION, type SavedDrive, type SavedMachine } from "../saved.ts";
import { CARD_NAMES } from "../wallet.ts";
import { check, type Locate } from "./check.ts";
import { PC_SCHEMA } from "./pc.ts";
import { PROFILE_SCHEMA } from "./profile.ts";

const DAMAGED = "this saved machine is damaged: ";

function hexBytes(min: number, max: number = min): z.ZodType<string> {
  const size = min === max ? `${min}` : `${min} to ${max}`;
  const fits = (text: string): boolean => text.length % 2 === 0 && text.length >= 2 * min && text.length <= 2 * max;
  return z.string().refine((text) => fits(text) && !/[^\da-f]/i.test(text), `must be ${size} bytes in hex`);
}

function numberBelow(limit: number): z.ZodType<string, string> {
  return z.string().refine((key) => /^\d+$/.test(key) && Number(key) < limit);
}

const secret = z.strictObject({ salt: hexBytes(16), hash: hexBytes(32) });
const changes = z.record(z.string().regex(/^[\da-f]{16}\/\d{1,6}$/), hexBytes(1, 0x10200));

const lba = z
  .int()
  .min(0)
  .max(2 ** 48);
const runs = z
  .array(z.strictObject({ start: lba, end: lba, sector: hexBytes(SECTOR_SIZE), keyCheck: hexBytes(8).optional() }))
  .refine(
    (all) => all.every(({ start, end }, i) => start < end && start >= (all[i - 1]?.end ?? 0)),
    "must be in order, and must not overlap",
  );
const spareCell = z.strictObject({ lba, range: z.int().min(0), sector: hexBytes(SECTOR_SIZE) });
const sanitizeJob = z.strictObject({
  method: z.enum(SANITIZE_METHODS),
  passes: z.int().min(1).max(31).optional(),
  pattern: hexBytes(1, SECTOR_SIZE).optional(),
  dword10: z.uint32().optional(),
  secondsLeft: z.number().min(0),
});

/** What a drive keeps has to be what its profile says that it has. */
function agreesWithProfile({ profile, ata, tper }: SavedDrive): boolean {
  const traits = profile.tcg && SSC_TRAITS[profile.tcg];
  return (
    Boolean(profile.ata) === Boolean(ata) && tper?.keys.length === (traits && (traits.encrypts ? traits.ranges + 1 : 0))
  );
}

const drive = z
  .strictObject({
    name: z.string().min(1).max(300),
    profile: PROFILE_SCHEMA,
    connection: z
      .union([
        z.literal("detached"),
        z.strictObject({
          via: z.enum(CABLES),
          port: z
            .int()
            .min(0)
            .max(MAX_DRIVES - 1),
        }),
      ])
      .optional(),
    sectors: z.record(numberBelow(2 ** 48), hexBytes(SECTOR_SIZE)).optional(),
    runs: runs.optional(),
    spare: z.array(spareCell).max(MAX_SPARE_CELLS).optional(),
    sanitize: sanitizeJob.optional(),
    ata: z
      .strictObject({
        user: secret.optional(),
        master: secret,
        masterIdentifier: z.int().min(0).max(0xffff),
        maximum: z.boolean(),
      })
      .optional(),
    tper: z.strictObject({ admin: changes, locking: changes, keys: z.array(hexBytes(64)) }).optional(),
  })
  .refine(agreesWithProfile, "its credentials are not those of its profile")
  .refine(
    ({ profile, sanitize }) =>
      !sanitize ||
      (profile.sanitize?.includes(sanitize.method) && sanitize.secondsLeft <= sanitizeSeconds(profile, sanitize)),
    "its sanitize is not one that its profile offers",
  );

const card = z.strictObject({
  name: z.enum(CARD_NAMES),
  serial: hexBytes(16),
  key: z.string().refine(isCardKey, "must be a P-256 private key in hex"),
  pin: secret,
  puk: secret,
  triesLeft: z.strictObject({ pin: z.int().min(0).max(CARD_TRIES.pin), puk: z.int().min(0).max(CARD_TRIES.puk) }),
});

/** A part that a later release adds has a default here, so that older files get the factory's. */
const SCHEMA: z.ZodType<SavedMachine> = z.strictObject({
  format: z.literal(SAVED_FORMAT),
  version: z.literal(SAVED_VERSION),
  seed: z.int().min(0),
  generation: z.int().min(0),
  keyboard: z.enum(KEYBOARDS).default("us"),
  board: z
    .strictObject({ jumper: z.boolean().default(false), forceEnrolment: z.boolean().default(false) })
    .prefault({}),
  pc: PC_SCHEMA.optional(),
  cards: z.array(card).max(CARD_NAMES.length).default([]),
  card: z.enum(CARD_NAMES).optional(),
  flash: z.record(numberBelow(FLASH_SIZE / FLASH_BLOCK_SIZE), hexBytes(1, FLASH_BLOCK_SIZE)),
  code: z.record(numberBelow(CODE_FLASH_SIZE / FLASH_BLOCK_SIZE), hexBytes(1, FLASH_BLOCK_SIZE)).optional(),
  drives: z
    .array(drive)
    .max(MAX_DRIVES)
    .refine(
      (drives) => new Set(drives.map(({ name }) => name.toLowerCase())).size === drives.length,
      "two drives have the same name",
    ),
});

/** Throws an InputError that tells a foreign file from a newer one and from a damaged one. */
export function checkSavedMachine(value: unknown, locate: Locate = () => undefined): SavedMachine {
  const { format, version } = Object(value);
  if (format !== SAVED_FORMAT) throw new InputError("this is not a saved postlock machine", locate([]));
  if (typeof version === "number" && version > SAVED_VERSION) {
    const reason = `this machine was saved by a newer postlock, in format version ${version}; this one reads up to ${SAVED_VERSION}`;
    throw new InputError(reason, locate(["version"]));
  }
  const saved = check(SCHEMA, value, locate, DAMAGED);
  try {
    readFlash(loadFlash(saved.flash));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${DAMAGED}flash: ${error.reason}`, locate(["flash"])) : error;
  }
  return saved;
}
