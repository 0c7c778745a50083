/** What the coach says of the firmware's password drivers. */

import { plural } from "../../efi/text.ts";
import type { DriveRequest, PasswordEvent, PcDifference } from "../../firmware/events.ts";
import { ENCODING_WORDS } from "../../platform/password-encodings.ts";
import type { Pc } from "../../platform/pc.ts";
import { REQUEST_WORDS } from "../trace/wording.ts";
import { aside, danger, note, type Remark, type Remarks, silent, warning } from "./remark.ts";

const DESTRUCTIVE: readonly DriveRequest[] = ["secure-erase", "psid-revert", "admin-revert"];

const DROPPED = {
  frozen: "is still frozen: a reset keeps its power on. Ask again, then power off and on.",
  locked: "was left locked. Ask again, and unlock it at the next boot.",
  unsupported: "cannot do that.",
} as const;

const HASH = {
  match: "is frozen and takes no password, so the firmware checked yours against a hash that it keeps in flash.",
  mismatch: "never saw that password: it is frozen, so the firmware checked a hash in flash. No try was spent.",
  "no-hash": "is frozen, and this PC has no hash of its password to check against. Power off and on.",
} as const;

const DONE: Readonly<Record<DriveRequest, string>> = {
  "set-user-password":
    "has the password now, and locks whenever it loses power. The lock is in the drive, not in the PC.",
  "set-master-password": "has a new master password. That alone locks nothing.",
  "enable-feature":
    "is owned now, and locks whenever it loses power. Your password is the owner's (SID) and the admin's (Admin1).",
  "update-admin": "has a new admin password. The media key is the same, so the files are untouched.",
  "set-user":
    "now has a second password, User1's. It can unlock and erase, but not revert the drive or change the admin's.",
  "disable-user": "has User1 switched off. Only the admin password unlocks it.",
  "secure-erase": "was erased, and keeps its passwords.",
  "admin-revert": "is back at its factory settings.",
  "psid-revert": "is back at its factory settings.",
};

const DIFFERENCES: Readonly<Record<PcDifference, (drive: string, pc: Pc) => Remark | undefined>> = {
  "no-freeze-at-boot": (drive) => aside(`This PC leaves ${drive} unfrozen, so any program can give it a password.`),
  "no-freeze-on-wake": (drive) =>
    note(`Sleep cut the power of ${drive}, and this PC does not freeze it again. That is why sleep thaws it here.`),
  "no-unlock-on-wake": silent,
  "no-block-sid-on-wake": (drive) => aside(`Sleep lifted Block SID on ${drive}, and this PC does not send it again.`),
  "no-prompt-when-unlocked": (drive, { unlockOnWake }) =>
    note(
      `${drive} is unlocked, so this PC does not ask.${unlockOnWake ? " It then has no password to unlock it with after sleep." : ""}`,
    ),
  "no-prompt-with-shadow-mbr": (drive) =>
    note(`${drive} has a shadow MBR, so this PC leaves it to the program in there to ask for the password.`),
  "removal-needs-master": (drive) =>
    warning(`${drive} has a master password, and this PC removes the lock only for that. hdparm takes the user's.`),
  "password-too-long": (drive) =>
    warning(`The password of ${drive} unlocks it, but is too long for this PC's change dialog. Change it with hdparm.`),
};

const SETUP_PASSWORD = {
  set: "The Setup password is a salted hash in this board's flash. It guards Setup, and protects no drive.",
  removed: "The Setup password is gone. Drive passwords are not affected.",
  "cleared-by-jumper": "The jumper cleared the Setup password. It cannot touch a drive password: that is in the drive.",
} as const;

export const PASSWORD_REMARKS: Remarks<PasswordEvent["type"]> = {
  "request-changed": ({ drive, request, wanted }, { state }) => {
    if (!wanted) return aside(`The request is withdrawn. Nothing was sent to ${drive}.`);
    if (DESTRUCTIVE.includes(request))
      return danger(`At the next boot this request can destroy the data on ${drive}. Nothing has happened yet.`);
    return note(
      request.endsWith("-password") && state.drives.some(({ name, frozen }) => name === drive && frozen)
        ? "This only left a note in flash, for the next boot. The drive is frozen: it takes no password until its power has been off."
        : "This only left a note in flash. The firmware asks for the passwords at the next boot.",
    );
  },
  "request-dropped": ({ drive, reason }) =>
    warning(`The firmware silently dropped the request, as ${drive} ${DROPPED[reason]}`),
  "request-started": ({ drive, request, erases }) =>
    erases
      ? danger(`Answering this popup destroys the data on ${drive}. Esc is the way out.`)
      : note(`The firmware found the request that Setup left for ${drive}: ${REQUEST_WORDS[request]}.`),
  "request-ended": ({ drive, request, done }, { state }) => {
    if (!done)
      return aside(
        `The request is used up, and ${drive} is as it was: it was skipped, or the password was wrong or empty. Ask again in Setup.`,
      );
    const removed = request === "set-user-password" && !state.drives.find(({ name }) => name === drive)?.ata?.enabled;
    return note(
      `${drive} ${removed ? "has no password now: an empty one removes it. The files are untouched." : DONE[request]}`,
    );
  },
  "presence-ended": ({ operation, done }) =>
    note(
      done
        ? `The firmware changed its policy: ${REQUEST_WORDS[operation]}. It holds from this boot on.`
        : "The policy stays as it was. Such a change needs someone at the keyboard, so that malware cannot make it.",
    ),
  "unlock-started": ({ drive }, { state, events }) => {
    if (!state.drives.find(({ name }) => name === drive)?.locked)
      return note(`${drive} kept its power and is still unlocked. The firmware asks all the same.`);
    const way =
      events.at(-1)?.type === "card-command"
        ? "The PIN goes to the card, which then gives up the drive's password."
        : "What you type goes to the drive, which decides.";
    return note(`${drive} locked itself when it lost power. ${way}`);
  },
  "unlock-ended": ({ drive, done }, { state, events }) => {
    if (done) return aside(`${drive} is unlocked until it next loses power.`);
    if (events.some(({ type }) => type === "request-started")) return undefined;
    const locked = state.drives.find(({ name }) => name === drive)?.locked;
    return locked
      ? warning(`The boot goes on with ${drive} locked. The OS will see the drive, but none of its files.`)
      : undefined;
  },
  "password-encoded": ({ encoding }, { events }) => {
    const sends = `This PC sends ${ENCODING_WORDS[encoding]}.`;
    return events.some(({ type }) => type === "attempt-failed")
      ? warning(`${sends} A password that was set elsewhere does not match.`)
      : note(`${sends} Elsewhere you need "postlock encode".`);
  },
  "pc-differs": ({ drive, what }, { state }) => DIFFERENCES[what](drive, state.pc),
  "hash-checked": ({ drive, result }) => (result === "match" ? note : warning)(`${drive} ${HASH[result]}`),
  "attempt-failed": ({ triesLeft, empty }) => {
    if (empty)
      return warning(
        `No password was given, so nothing was sent. The popup counts it all the same: ${plural(triesLeft, "try", "tries")} left.`,
      );
    return triesLeft === 1 ? warning("The popup allows one more try. Esc gives up without spending it.") : undefined;
  },
  "setup-password": ({ what }) => note(SETUP_PASSWORD[what]),
  "setup-password-wrong": ({ triesLeft }) =>
    warning(
      triesLeft > 0
        ? `That is not the Setup password, which is not a drive's. ${plural(triesLeft, "try", "tries")} left before the machine resets.`
        : "Three wrong Setup passwords reset the machine. If it is lost, the jumper on the workbench clears it.",
    ),
  "setup-password-refused": ({ why }) =>
    warning(
      why === "history"
        ? "That is one of the last five Setup passwords, whose hashes the firmware keeps."
        : "Too weak. It needs 8 characters with a capital, a small letter, a digit and a sign, and no run like abc, 123, aaa or qwe.",
    ),
  "end-of-dxe": silent,
};
