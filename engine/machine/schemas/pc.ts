import * as z from "zod";
import { PASSWORD_ENCODINGS } from "../../platform/password-encodings.ts";
import { MAX_MODEL_LENGTH, MAX_PASSWORD_LENGTH, PC_SWITCHES, type PcProfile } from "../../platform/pc.ts";

const MEANINGS: Readonly<Record<keyof typeof PC_SWITCHES, string>> = {
  freezeAtBoot: "It freezes SATA drives at every boot.",
  freezeOnWake: "It freezes them again after sleep.",
  unlockOnWake: "It unlocks drives after sleep.",
  blockSidOnWake: "It sends Block SID again after sleep.",
  promptWhenUnlocked: "It asks for the password of an Opal drive that is unlocked.",
  promptWithShadowMbr: "It asks for the password of an Opal drive whose shadow MBR is enabled.",
  removalNeedsMaster: "Once a SATA drive has a master password, only that removes the user password.",
  resetCutsPower: "A restart cuts the drives' power.",
  cardUnlock: "It offers to let a smart card and its PIN unlock a drive.",
};

const switches = Object.entries(PC_SWITCHES).map(([name, usual]) => [
  name,
  z
    .boolean()
    .optional()
    .describe(`${MEANINGS[name as keyof typeof PC_SWITCHES]} Default ${usual}.`),
]);

export const PC_SCHEMA: z.ZodType<PcProfile> = z
  .strictObject({
    $schema: z.string().optional(),
    description: z.string().max(200).optional().describe("One line about the PC."),
    model: z.string().min(1).max(MAX_MODEL_LENGTH).optional().describe("It is shown at POST."),
    passwordEncoding: z
      .enum(PASSWORD_ENCODINGS)
      .optional()
      .describe("How a typed password becomes an ATA password. Default ascii."),
    changeDialogLength: z
      .int()
      .min(1)
      .max(MAX_PASSWORD_LENGTH)
      .optional()
      .describe("How many characters the dialogs that change a password take. Default 32."),
    ...Object.fromEntries(switches),
  })
  .meta({ title: "postlock kind of PC" });
