/** What the coach says of boot options, users, image policy, measurements and the security report. */

import { plural } from "../../efi/text.ts";
import type { BootChainEvent } from "../../firmware/events.ts";
import { PRE_BOOT_LOADER } from "../../platform/pre-boot-image.ts";
import { OBSTACLE_WORDS } from "../trace/wording.ts";
import { aside, danger, note, type Remarks, silent, warning } from "./remark.ts";

const LACKS = {
  setup: "This user has no right to enter Setup. Restart as another, or clear all profiles with the jumper.",
  "enrol-self": "This user may not change their own credentials.",
  "enrol-others": "Creating a profile, or enrolling someone else, needs the right to enrol others.",
  manage: "Changing rights and policies, or deleting a profile, needs the right to manage.",
  "last-profile": "There must always be a profile, so the last one cannot be deleted.",
  "last-manager":
    "That would leave nobody who can enter Setup and manage profiles, and then only the jumper would help.",
  "own-profile": "The profile in use cannot be deleted. Restart as another user first.",
} as const;

const CHANGES = {
  created: "has no credential yet, so anybody can choose this profile at POST.",
  deleted: "is deleted, with the credentials that the firmware kept.",
  edited: "has the new settings now. They are in flash, and are checked at each boot.",
  renamed: "is the new name. The profile is known by its identifier, so nothing else changes.",
  default: "is asked for first at POST from now on. Esc there leads to the list of all users.",
  revoked: "can no longer log on with that credential. If the policy needs it, enrol a new one.",
  password: "is asked for at every POST now. If the password is lost, another manager can replace it, or the jumper.",
  card: "is known by the card's public key now. The private key and the PIN stay in the card.",
} as const;

const UPDATES = {
  locked: warning("The firmware locks its flash at the end of POST. Type fwupdate -u, then reset, and press F10."),
  damaged: warning("That file is not a whole firmware update, or a checksum in it is wrong. Nothing was written."),
  started: note("Each file is written beside the old one, so a power cut now leaves either the old or the new."),
  finished: note(
    "Settings and drive passwords stay. PCR 0 will differ, so a key that is sealed to it is not released.",
  ),
} as const;

const CARD_UNLOCKS = {
  wrapped: note(
    "The drive's password is in flash now, sealed so that only this card can open it. Typing it still works.",
  ),
  opened: aside(
    "The card unwrapped the drive's password, and the firmware sent that. The drive knows nothing of the card.",
  ),
  absent: note("The card that can unlock this drive is not in the reader, so the drive's own password is the way in."),
  outdated: warning(
    "The drive's password was changed behind the firmware's back, so the copy for the card is now deleted.",
  ),
  refused: warning("Either the password was changed elsewhere, or the drive has no tries left until it loses power."),
  revoked: note("The wrapped password is deleted, so whoever finds that card cannot unlock the drive with it."),
} as const;

export const BOOT_CHAIN_REMARKS: Remarks<BootChainEvent["type"]> = {
  "boot-options-changed": ({ change }) =>
    note(
      change === "added"
        ? "The option holds a path: port, partition and file. It is last in BootOrder, and fails if any of the three changes."
        : "BootOrder is a variable in flash, and is measured: PCR 1 will differ from now on.",
    ),
  "option-failed": ({ option, nodes, node, obstacle }) =>
    warning(`"${option}" stops at ${nodes[node]?.replace(/(?<=^HD)\(.*/, "(…)")}: ${OBSTACLE_WORDS[obstacle]}.`),
  "image-judged": ({ status }) =>
    status === "ACCESS_DENIED"
      ? warning("That file is no x64 EFI application, so the first security handler refused it. It was never measured.")
      : undefined,
  "option-started": ({ drive, image, runs }) => {
    if (image === PRE_BOOT_LOADER)
      return note("This program came from the drive's shadow MBR. The rest is still locked.");
    if (drive && runs === "shell") return note(`This shell was started from ${drive}.`);
    return drive
      ? note(`"${image}" passed the firmware's checks and was measured into PCR 4. postlock does not execute it.`)
      : undefined;
  },
  "image-deferred": () =>
    note("The first boot option is on USB. Its loader is held back until the firmware knows whose rules apply."),
  "load-policy": ({ user, allowed }) =>
    allowed
      ? undefined
      : warning(
          `${user}'s profile forbids loading from that port, so the User policy handler refused. The file itself is fine.`,
        ),
  "user-identified": ({ user, by }) =>
    by.length === 0
      ? warning(`${user} has no credential, so anybody can boot as this user.`)
      : aside(`${user} was identified by ${by.join(" and ")}. This guards the PC, and unlocks no drive.`),
  "credential-refused": ({ credential, why, triesLeft = 0 }) => {
    if (why === "absent") return note("The reader is empty. Cards are in the Machine menu, under Workbench.");
    if (why === "other-card")
      return warning("The card in the reader is not the one that was enrolled for this user. No PIN try was spent.");
    if (why === "puk-spent")
      return danger("The PUK has had five wrong tries. Nothing can unblock this card any more: enrol another.");
    if (why === "blocked")
      return danger("The card has blocked itself. It keeps that count without power, so only its PUK helps.");
    if (credential === "password")
      return warning("That is not this profile's password, which is neither the Setup password nor a drive's.");
    return warning(
      `The card allows ${plural(triesLeft, "more try", "more tries")}. Unlike a drive, it does not get them back when it loses power.`,
    );
  },
  "user-changed": ({ user, change }) => note(`${user} ${CHANGES[change]}`),
  "user-refused": ({ needs, why, status }) => {
    const reason = why ?? needs;
    if (reason) return warning(LACKS[reason]);
    return warning(
      status === "ALREADY_STARTED" ? "Another profile has that name." : "There is no room for more profiles.",
    );
  },
  "card-pin-set": ({ by }) =>
    note(
      `The card has a new PIN${by === "puk" ? " and three tries again" : ""}. Its key is the same, so nothing needs enrolling anew.`,
    ),
  "users-cleared": () => warning("The jumper deleted every user profile. Whoever can open the case can do that."),
  "pcr-changed": ({ pcr, what, how }) =>
    aside(`PCR ${pcr} differs from the last boot (${what}: ${how}). A key that is sealed to it would not be released.`),
  "security-report": ({ failed }, { events, state }) =>
    state.phase === "setup" && !events.some(({ type }) => type === "power")
      ? note(
          failed.length > 0
            ? `${plural(failed.length, "required bit")} of the HSTI table ${failed.length > 1 ? "are" : "is"} not verified. Each row's help says what to do.`
            : "Every required bit of the HSTI table is verified.",
        )
      : undefined,
  measured: ({ status }) =>
    status === "VOLUME_FULL"
      ? warning("The event log is full. The PCR was extended all the same, so the log no longer replays to it.")
      : undefined,
  "card-command": silent,
  "card-unlock": ({ what }) => CARD_UNLOCKS[what],
  "layout-set": () =>
    warning(
      "A drive keeps characters, not keys. A password that was typed under the old layout may now need other keys.",
    ),
  "flash-opened": ({ done }) =>
    done ? note("The flash stays writable until the next reset, so fwupdate works in this boot.") : undefined,
  "firmware-update": ({ what }) => UPDATES[what],
};
