import * as z from "zod";
import type { DriveProfile } from "../../drives/profile.ts";
import { SANITIZE_METHODS } from "../../protocols/sanitize.ts";

const printable = (max: number): z.ZodString =>
  z
    .string()
    .max(max)
    .regex(/^[ -~]*$/, "must be printable ASCII");
const tries = z.int().min(0).max(1000).optional();

const fields = z.strictObject({
  $schema: z.string().optional(),
  description: z.string().max(200).optional().describe("One line about the drive."),
  bus: z.enum(["sata", "nvme", "scsi"]).describe("How the drive is connected."),
  usb: z.boolean().optional().describe("Its own plug is USB, as on a stick. SCSI only."),
  model: z.string().min(1).max(40).describe("On SCSI, its first word is the vendor."),
  serial: printable(20).min(1).describe("Its serial number, in ASCII."),
  capacityGB: z.int().min(1).max(100_000).optional().describe("In units of 10^9 bytes. Default 256."),
  namespaces: z.int().min(1).max(4).optional().describe("It is split into this many disks. NVMe only. Default 1."),
  firmwareUpdate: z.boolean().optional().describe("Its volume comes with an update for the PC's firmware."),
  rpm: z.int().min(1025).max(65_534).optional().describe("Leave it out for a solid-state drive."),
  ata: z.boolean().optional().describe("Has the ATA Security feature set. SATA only."),
  eraseMinutes: z
    .int()
    .min(1)
    .max(60_000)
    .optional()
    .describe("How long an ATA erase takes, and a sanitize by block erase or by one pass of overwriting. Default 2."),
  masterPassword: printable(32).optional().describe("The factory's ATA master password. Default 32 spaces."),
  sanitize: z.array(z.enum(SANITIZE_METHODS)).max(3).optional().describe("The kinds of sanitize that it offers."),
  tcg: z.enum(["opal2", "pyrite1", "pyrite2"]).optional().describe("The TCG standard by which it locks, if any."),
  blockSid: z.boolean().optional().describe("Has the Block SID feature set."),
  formatNeedsSid: z.boolean().optional().describe("It refuses Format NVM while SID is blocked. NVMe only."),
  msid: z
    .string()
    .min(1)
    .max(32)
    .regex(/^[^\u0100-\uffff]*$/, "must be one byte a character")
    .optional()
    .describe("The factory's SID password. Default: the serial number."),
  psid: printable(32).min(1).optional().describe("As printed on the label. Leave it out for a drive without one."),
  comId: z.int().min(0x07fe).max(0xffff).optional().describe("The base ComID. Default 4096."),
  blockEraseSeconds: z
    .int()
    .min(1)
    .max(7_000_000)
    .optional()
    .describe("How long a Pyrite 2 revert is said to take. Default 2."),
  lockOnReset: z
    .array(z.enum(["power-cycle", "hardware", "programmatic"]))
    .max(3)
    .optional()
    .describe("What locks a TCG range. Default: power-cycle."),
  tryLimits: z
    .strictObject({ ata: z.int().min(1).max(1000).optional(), sid: tries, admin: tries, user: tries })
    .optional()
    .describe("How many wrong passwords it takes. Default 5 each. For a TCG authority, 0 is no limit."),
});

const NEEDS_TCG = ["blockSid", "msid", "psid", "comId", "blockEraseSeconds", "lockOnReset"] as const;

export const PROFILE_SCHEMA: z.ZodType<DriveProfile> = fields
  .superRefine((profile, context) => {
    const object = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if (profile.ata && profile.bus !== "sata") object("ata", 'ATA Security needs "bus": "sata"');
    if (profile.usb && profile.bus !== "scsi") object("usb", 'a USB drive needs "bus": "scsi"');
    if (profile.namespaces && profile.bus !== "nvme") object("namespaces", 'namespaces need "bus": "nvme"');
    if (profile.masterPassword !== undefined && !profile.ata) object("masterPassword", 'this field needs "ata": true');
    if (profile.sanitize?.includes("crypto") && profile.tcg !== "opal2")
      object("sanitize", 'a crypto erase needs a drive that encrypts, with "tcg": "opal2"');
    if (profile.formatNeedsSid && (profile.bus !== "nvme" || !profile.blockSid))
      object("formatNeedsSid", 'this field needs "bus": "nvme" and "blockSid": true');
    for (const field of NEEDS_TCG) if (profile[field] && !profile.tcg) object(field, 'this field needs "tcg"');
  })
  .meta({ title: "postlock drive profile" });
