/** What the coach says when a drive refuses, or loses its data. */
import type { AtaRefusal, DriveEvent, TcgRefusal } from "../../drives/events.ts";
import { plural } from "../../efi/text.ts";
import { hasShell, type MachineEvent } from "../../machine/events.ts";
import { danger, note, type Remarks, warning } from "./remark.ts";

function tries(left: number | undefined): string {
  if (left === undefined) return "";
  if (left === 0) return " That was its last try: now only a power cycle makes it listen again.";
  return left === 1
    ? " One try is left; after that only a power cycle helps."
    : ` It allows ${plural(left, "more try", "more tries")} until the next power cycle.`;
}

const ATA: Readonly<Record<Exclude<AtaRefusal, "wrong-password">, string>> = {
  frozen: "is frozen, and takes no security command until it loses power. A restart does not thaw it.",
  locked: "is locked. It must be unlocked before its password can be changed.",
  "tries-spent":
    "has had five wrong passwords and now refuses even the right one. Only a power cycle refills the tries.",
  "master-at-maximum": "is at level Maximum, where the master password can only erase, never unlock.",
  "no-user-password": "has no user password, so there is nothing to unlock or remove.",
  "not-prepared": "erases only if ERASE PREPARE was the very last command.",
  "opal-active": "has Opal locking active, which switches ATA Security off.",
  unsupported: "has no ATA Security.",
  "short-data": "was sent less than the 512 bytes that the command needs.",
};

const TCG: Readonly<Record<Exclude<TcgRefusal, "wrong-password">, (authority: string) => string>> = {
  "sid-blocked": () => "says NOT_AUTHORIZED, but no password was wrong: the firmware sent it Block SID during boot.",
  "tries-spent": (authority) =>
    `has locked ${authority} out after too many wrong passwords. Only a power cycle lifts that.`,
  disabled: (authority) => `has ${authority} switched off, so no password works for it.`,
  "ata-password-set": () => "cannot activate Opal locking while it has an ATA password. Remove that first.",
};

const ERASE = {
  "not-offered": "does not offer that kind of sanitize. Its identify data lists the kinds that it has.",
  "sanitize-frozen": "has its sanitize freeze lock set, and takes no sanitize until it loses power.",
  "sid-blocked": "says that it does not know Format, but only because the firmware sent it Block SID during boot.",
  "no-key": "does not encrypt, so it has no key that a cryptographic erase could replace.",
} as const;

const ERASED = {
  key: "replaced its media key. The old sectors are still there, but nobody can decrypt them.",
  sectors: "has cleared every sector. Its files are gone.",
  map: "now reads as empty, but has only forgotten where its files are. Its spare cells still hold them.",
} as const;

const KEPT = {
  "asked-to": "was reverted and kept its media key, as asked: the files are still there, with no password.",
  "never-activated": "was reverted, but kept every file: a revert erases only if locking had been activated.",
  "cannot-erase": "was reverted, but kept every file: Pyrite 1 has no way to erase.",
} as const;

/** A line that restarts or sleeps shares its events with the firmware, whose refusals are not the user's doing. */
function byCommand(event: MachineEvent, events: readonly MachineEvent[]): boolean {
  const index = events.indexOf(event);
  const change = events.slice(0, index).findLast(({ type }) => type === "power" || type === "phase");
  const inFirmware = change && !(change.type === "phase" && hasShell(change.phase));
  return !inFirmware && events.slice(index).some(({ type }) => type === "shell-command");
}

export const DRIVE_REMARKS: Remarks<DriveEvent["type"]> = {
  "ata-refused": (event, { events }) => {
    const { drive, reason, triesLeft } = event;
    if (reason === "wrong-password") return warning(`${drive} refused that password.${tries(triesLeft)}`);
    // Firmware and tools send commands that they expect to fail, such as a freeze to every drive.
    const asked =
      byCommand(event, events) || events.some(({ type }) => type === "attempt-failed" || type === "request-ended");
    return asked ? warning(`${drive} ${ATA[reason]}`) : undefined;
  },
  "tcg-refused": (event, { events }) => {
    const { drive, authority, reason, triesLeft } = event;
    // The firmware probes with the factory password, and tries a typed one as Admin1 before User1.
    if (!byCommand(event, events) && !events.some(({ type }) => type === "attempt-failed")) return undefined;
    if (reason === "disabled" && events.some(({ type }) => type === "attempt-failed")) return undefined;
    if (reason !== "wrong-password") return warning(`${drive} ${TCG[reason](authority)}`);
    if (authority === "PSID")
      return warning("That is not the PSID. Copy all 32 characters from the label, in capitals, without dashes.");
    return warning(`${drive} refused that password for ${authority}.${tries(triesLeft)}`);
  },
  "media-refused": ({ drive, reason }, { events }) => {
    if (reason === "sanitizing")
      return note(`${drive} is busy with a sanitize. It refuses almost everything until that ends; keep its power on.`);
    return events.some(({ type }) => type === "shell-command")
      ? note(`${drive} is locked, so it refuses to read or write. The OS can only report an I/O error.`)
      : undefined;
  },
  "erase-refused": ({ drive, reason }) => warning(`${drive} ${ERASE[reason]}`),
  "sanitize-started": ({ drive }) =>
    danger(`${drive} has begun to sanitize itself. Nothing can stop that: after a power cut it simply goes on.`),
  "erase-started": ({ drive }) =>
    danger(`${drive} is overwriting itself. If the power goes now, the data is ruined and the password stays set.`),
  "erase-interrupted": ({ drive, share }) =>
    danger(
      `${drive} lost power ${Math.round(share * 100)}% into its erase. The password that started it is still set.`,
    ),
  "media-erased": ({ drive, how, onlyPart }) => {
    if (!onlyPart) return danger(`${drive} ${ERASED[how]}`);
    const left = how === "map" ? ", whose files are still in its spare cells" : "";
    return danger(`${drive} has emptied only that namespace${left}. Its others keep all their files.`);
  },
  "revert-kept-data": ({ drive, why }) => warning(`${drive} ${KEPT[why]}`),
};
