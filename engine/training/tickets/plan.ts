/** What a ticket is made of. One seed and one level always give the same plan. */
import { PROFILES } from "../../machine/profiles.ts";
import type { Level } from "../level.ts";
import { CAUSES, COMMON } from "./catalogue.ts";
import { Dice } from "./dice.ts";
import type { Case, Catalogue, Cause, Second } from "./schema.ts";

export interface TicketNumber {
  readonly seed: number;
  readonly level: Level;
}

export type SecondCause = Cause & { readonly second: Second };

/** A case of a cause, on one kind of drive in one kind of PC. */
export interface Trouble {
  readonly cause: Cause;
  readonly shape: Case;
  readonly drive: string;
  readonly pc: string;
}

export interface Plan extends TicketNumber, Trouble {
  /** These two from level 2. */
  readonly otherDrive?: string;
  readonly misbelief?: Catalogue["common"]["misbeliefs"][number];
  /** At level 3. */
  readonly secondCause?: SecondCause;
}

export function diceFor({ seed, level }: TicketNumber): Dice {
  return new Dice(`ticket/${level}/${seed}`);
}

function troublesOf(cause: Cause): Trouble[] {
  return cause.cases.flatMap((shape) =>
    shape.drives.flatMap((drive) => shape.pcs.map((pc) => ({ cause, shape, drive, pc }))),
  );
}

function secondCausesFor({ cause, shape, drive, pc }: Trouble): SecondCause[] {
  // Where the right answer is to leave the machine alone, a second fault would never be met.
  if (shape.fleeting || shape.cabling || !["fixed", "erased"].includes(shape.outcome)) return [];
  return CAUSES.filter((other): other is SecondCause => {
    const { symptoms, drives, pcs } = other.second ?? {};
    return (
      other !== cause && Boolean(symptoms?.includes(shape.symptom) && drives?.includes(drive) && pcs?.includes(pc))
    );
  });
}

function otherDrivesFor({ shape, drive }: Trouble, secondCause?: SecondCause): string[] {
  const isNvme = (name: string): boolean => PROFILES[name]?.bus === "nvme";
  // Setup lists drives by their models, and a script chooses a row by a part of its label.
  const startsLike = (a: string, b: string): boolean =>
    Boolean(PROFILES[a]?.model.startsWith(PROFILES[b]?.model ?? ""));
  const apart = shape.cabling || secondCause?.second.cabling || PROFILES[drive]?.bus === "scsi";
  return COMMON["second-drives"].filter(
    (other) => !startsLike(other, drive) && !startsLike(drive, other) && !(apart && isNvme(other) === isNvme(drive)),
  );
}

function troublesAt(level: Level, cause: Cause): Trouble[] {
  return troublesOf(cause).filter((trouble) => level < 3 || secondCausesFor(trouble).length > 0);
}

const causesByLevel = new Map<Level, readonly Cause[]>();

function causesAt(level: Level): readonly Cause[] {
  const causes = causesByLevel.get(level) ?? CAUSES.filter((cause) => troublesAt(level, cause).length > 0);
  causesByLevel.set(level, causes);
  return causes;
}

/** Every cause is as likely as any other, and so is every case of it, however many drives and PCs it fits. */
export function planOf(number: TicketNumber): Plan {
  const { level } = number;
  const dice = diceFor(number);
  const troubles = troublesAt(level, dice.pick("cause", causesAt(level)));
  const shape = dice.pick("case", [...new Set(troubles.map((each) => each.shape))]);
  const trouble = dice.pick(
    "hardware",
    troubles.filter((each) => each.shape === shape),
  );
  if (level === 1) return { ...number, ...trouble };
  const secondCause = level === 3 ? dice.pick("second cause", secondCausesFor(trouble)) : undefined;
  const misbeliefs = COMMON.misbeliefs.filter(({ outcomes }) => outcomes.includes(shape.outcome));
  return {
    ...number,
    ...trouble,
    secondCause,
    otherDrive: dice.pick("other drive", otherDrivesFor(trouble, secondCause)),
    misbelief: dice.pick("misbelief", misbeliefs),
  };
}

export function causesOf({ cause, secondCause }: Plan): Cause[] {
  return secondCause ? [cause, secondCause] : [cause];
}
