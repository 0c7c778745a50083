/** Fills a ticket's templates with its own passwords, labels and names. */
import type { DriveProfile } from "../../drives/profile.ts";
import { builtInProfile } from "../../machine/profiles.ts";
import { PCS } from "../../platform/pc.ts";
import { COMMON, SYMPTOMS } from "./catalogue.ts";
import type { Dice } from "./dice.ts";
import { diceFor, type Plan } from "./plan.ts";
import type { Texts } from "./schema.ts";

/** Without I, O and U, as on real labels. */
const LABEL_LETTERS = "0123456789ABCDEFGHJKLMNPQRSTVWXYZ";
const PSID_LENGTH = 32;
/** A serial number begins with the code of its model. */
const MODEL_CODE_LENGTH = 4;

function nodeName({ bus }: DriveProfile, before: readonly DriveProfile[]): string {
  const index = before.filter((other) => (other.bus === "nvme") === (bus === "nvme")).length;
  return bus === "nvme" ? `nvme${index}n1` : `sd${"ab"[index]}`;
}

/** The drives in the order of their ports. The templates of the second drive have names that begin with `other-`. */
function driveTexts({ drive, otherDrive }: Plan, dice: Dice): Texts {
  const roles = [{ prefix: "", ...builtInProfile(drive) }];
  if (otherDrive) roles.splice(dice.below("order", 2), 0, { prefix: "other-", ...builtInProfile(otherDrive) });
  const texts = roles.flatMap(({ prefix, name, profile }, i) => {
    const fresh = (what: string, length: number): string => dice.text(prefix + what, LABEL_LETTERS, length);
    const before = roles.slice(0, i).map((role) => role.profile);
    const node = nodeName(profile, before);
    const serial = profile.serial.slice(0, MODEL_CODE_LENGTH) + fresh("serial", 8);
    const psid = fresh("psid", PSID_LENGTH);
    const label = `${name} serial=${serial}${profile.psid ? ` psid=${psid}` : ""}`;
    const misread = psid.toLowerCase().replace(/.{8}(?=.)/g, "$&-");
    const own = { drive: name, model: profile.model, node, dev: `/dev/${node}`, serial, psid, label };
    return Object.entries({ ...own, "misread-psid": misread }).map(([key, text]) => [prefix + key, text]);
  });
  return { ...Object.fromEntries(texts), labels: roles.map(({ prefix }) => `{${prefix}label}`).join(" ") };
}

function chanceTexts(dice: Dice): Texts {
  const numbers = [1, 2, 3].map((i) => [`number-${i}`, String(10 + dice.below(`number ${i}`, 90))]);
  const hash = [1, 2].map((half) => dice.text(`hash ${half}`, "0123456789abcdef", 32)).join("");
  return { ...Object.fromEntries(numbers), hash };
}

export class Wording {
  readonly dice: Dice;
  readonly #texts: Texts;

  /** A later layer of texts replaces those of the same name in an earlier one. */
  constructor(plan: Plan) {
    const { cause, shape, drive, pc, misbelief } = plan;
    this.dice = diceFor(plan);
    this.#texts = {
      ...COMMON.texts,
      ...COMMON.drives[drive],
      ...SYMPTOMS[shape.symptom]?.texts,
      ...COMMON.outcomes[shape.outcome].texts,
      ...cause.texts,
      ...shape.texts,
      ...misbelief?.texts,
      ...driveTexts(plan, this.dice),
      ...chanceTexts(this.dice),
      "other-attached": plan.otherDrive ? "attached {other-drive}" : "",
      pc,
      "pc-model": PCS[pc]?.model ?? "office PC",
    };
  }

  /** `{Name}` gives the text with a capital first letter. */
  readonly fill = (template: string): string =>
    template
      .replace(/\{([a-z][\w-]*)\}/gi, (_, name: string) => {
        const text = this.#text(name.toLowerCase());
        return /^[A-Z]/.test(name) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
      })
      .trim();

  #text(name: string): string {
    const texts = this.#texts[name];
    if (texts === undefined) throw new Error(`a ticket has no text named "${name}"`);
    return this.fill(this.dice.pick(`text ${name}`, [texts].flat()));
  }
}
