import { X509Certificate } from "node:crypto";
import { describe, expect, test } from "vitest";
import { ascii, toHex } from "../../../engine/efi/bytes.ts";
import {
  DEVICE_MANAGER,
  enableOpal,
  enter,
  POWER_CYCLE,
  play,
  playSaved,
  REQUEST_USER,
  setHddPassword,
} from "../../support/script.ts";

const PIN = enter("123456");
const CARDS = `${DEVICE_MANAGER} ; open "User Manager" ; open "Smart cards"`;
const wrapped = (card = "blue", drive = "sata-hdd") =>
  `drives ${drive} ; swap-pc cedar ; card insert ${card} ; power on ; ${(drive === "sata-hdd" ? setHddPassword : enableOpal)("maple42")} ; expect "Let the card" ; key y ; ${PIN}`;
const instructions = ({ events }) => events.flatMap(({ instruction }) => instruction ?? []);
const isOpen = ({ machine }) => machine.phase === "prompt" && !machine.state().drives[0].locked;

describe("a card that wraps a drive's password", () => {
  test.each([
    ["blue", "sata-hdd", "AGREE"],
    ["red", "sata-hdd", "DECRYPT"],
    ["green", "nvme-opal", "AGREE"],
  ])("unlocks with its PIN at POST and after sleep: %s, %s, by %s", (card, drive, instruction) => {
    const saved = play(wrapped(card, drive)).machine.save();
    expect(JSON.stringify(saved.flash)).not.toContain(toHex(ascii("maple42")));
    const booted = playSaved(saved, `power on ; expect "PIN" ; ${PIN}`);
    expect([isOpen(booted), instructions(booted).at(-2)]).toEqual([true, instruction]);
    expect(booted.andThen("key Enter ; sleep ; wake").machine.state().drives[0].locked).toBe(false);
  });

  test.each([
    ["is lost", "card pull ; power on"],
    ["is not wanted", "power on ; key Esc"],
    ["gets a wrong PIN", `power on ; ${enter("0000")} ; key Enter`],
    ["stays behind with the old PC", "card pull ; swap-pc ; power on"],
  ])("leaves the typed password as the way in when it %s", (_, steps) =>
    expect(isOpen(play(`${wrapped()} ; power off ; ${steps} ; expect no "PIN" ; ${enter("maple42")}`))).toBe(true),
  );

  test("can be replaced by another, after which the first opens nothing", () => {
    const replaced = play(
      `${wrapped()} ; card insert green ; ${POWER_CYCLE} ; ${enter("maple42")} ; expect "Another card" ; key y ; ${PIN} ; ${POWER_CYCLE} ; ${PIN}`,
    );
    expect(isOpen(replaced)).toBe(true);
    expect(replaced.andThen(`card insert blue ; ${POWER_CYCLE}`).screen).not.toContain("PIN");
  });

  test("follows a change of password in POST, and is forgotten after one in the OS", () => {
    const changed = play(
      `${wrapped()} ; ${REQUEST_USER} ; ${POWER_CYCLE} ; ${PIN} ; ${enter("birch", "birch")} ; key y ; ${PIN} ; ${POWER_CYCLE} ; ${PIN}`,
    );
    expect(isOpen(changed)).toBe(true);
    const behindItsBack =
      'key Enter ; attach sata-hdd ; shell "hdparm --security-unlock birch /dev/sda" ; shell "hdparm --security-set-pass oak /dev/sda"';
    const typed = changed.andThen(
      `${behindItsBack} ; ${POWER_CYCLE} ; ${PIN} ; expect "drive refuses" ; key Enter ; ${enter("oak")} ; key n`,
    );
    expect(isOpen(typed)).toBe(true);
    expect(typed.andThen(POWER_CYCLE).screen).not.toContain("PIN");
  });

  test.each([
    ["for the drive", `${CARDS} ; open "Revoke the card for"`],
    [
      "for its user",
      `${DEVICE_MANAGER} ; open "User Manager" ; open "Create" ; ${enter("Operator")} ; open "Operator" ; open "Enrol a smart" ; ${PIN} ; open "Revoke the card" ; key y`,
    ],
    [
      "by deleting its user",
      `${DEVICE_MANAGER} ; open "User Manager" ; open "Create" ; ${enter("Operator")} ; open "Operator" ; open "Enrol a smart" ; ${PIN} ; open "Delete this" ; key y`,
    ],
    [
      "by giving its user another",
      `${DEVICE_MANAGER} ; open "User Manager" ; open "Create" ; ${enter("Operator")} ; open "Operator" ; open "Enrol a smart" ; ${PIN} ; card insert green ; open "Enrol a smart" ; ${PIN} ; card insert blue`,
    ],
  ])("opens nothing once it is revoked %s", (_, steps) =>
    expect(play(`${wrapped()} ; ${steps} ; ${POWER_CYCLE}`).screen).toMatch(/^(?!.*PIN).*Unlock: HDD/s),
  );

  test.each([
    ["sata-hdd", "hdparm --security-unlock bad /dev/sda"],
    ["nvme-opal", "sedutil-cli -n --listLockingRanges bad /dev/nvme0"],
  ])("is not forgotten because %s has no tries left", (drive, guess) => {
    const spent = play(
      `${wrapped("blue", drive)} ; key Enter ; attach ${drive} ; shell "for i in 1 2 3 4 5; do ${guess}; done" ; reset ; ${PIN}`,
    );
    expect(spent.screen).toContain("tries are used up");
    expect(isOpen(spent.andThen(`key Enter Esc Enter ; ${POWER_CYCLE} ; ${PIN}`))).toBe(true);
  });

  test("is turned down for a ninth drive, before the PIN is asked for", () => {
    const { drives } = play("drives sata-hdd").machine.save();
    let pc = play(wrapped());
    for (let n = 2; n <= 9; n++) {
      const another = drives.map((drive) => ({ ...drive, profile: { ...drive.profile, serial: `DRIVE${n}` } }));
      const offer = `power on ; ${setHddPassword("x")} ; expect "Let the card" ; key y`;
      pc = playSaved({ ...pc.machine.save(), drives: another }, n < 9 ? `${offer} ; ${PIN}` : offer);
    }
    expect(pc.screen).toMatch(/^(?!.*PIN).*Out Of Resources/s);
  });

  test("is never asked for on a PC without that option", () =>
    expect(
      instructions(play(`drives sata-hdd ; card insert ; power on ; ${setHddPassword("x")} ; expect "Press F2"`)),
    ).toEqual([]));
});

describe("a card that two profiles have", () => {
  const ENROL = `open "Enrol a smart" ; ${PIN}`;
  const SHARED = `card insert ; power on ; ${DEVICE_MANAGER} ; open "User Manager" ; open "Administrator" ; ${ENROL} ; key Esc ; open "Create" ; ${enter("Operator")} ; open "Operator" ; ${ENROL}`;

  test("is shown with both, and logs the default user on", () => {
    const pc = play(`${SHARED} ; select "Default user" ; key Space Esc ; open "Smart cards"`);
    expect(pc.screen).toContain("Administrator, Operator");
    expect(pc.andThen(`reset ; ${PIN}`).events).toContainEqual(
      expect.objectContaining({ type: "user-identified", user: "Operator" }),
    );
  });

  test("is said to work still when one revokes it, in a popup that stands alone", () => {
    const { screen } = play(`${SHARED} ; open "Revoke the card" ; key y`);
    expect(screen).toMatch(/still enrolled for:.*Administrator/s);
    // The form has two frames of its own.
    expect(screen.match(/┌/g)).toHaveLength(3);
    expect(screen).not.toContain("Y or N");
  });
});

describe("a card's certificates", () => {
  test("are read at enrolment, and are real X.509", () => {
    const { events } = play(
      `card insert red ; power on ; ${DEVICE_MANAGER} ; open "User Manager" ; open "Administrator" ; open "Enrol a smart" ; ${PIN}`,
    );
    const read = events.filter(({ answer }) => answer?.[0] === 0x30 && answer.length > 200);
    const [signing, exchange] = read.map(({ answer }) => new X509Certificate(answer.subarray(0, -2)));
    expect([signing.subject, signing.verify(signing.publicKey), exchange.verify(signing.publicKey)]).toEqual([
      "CN=postlock red card",
      true,
      true,
    ]);
    expect(exchange.publicKey.asymmetricKeyDetails.modulusLength).toBe(2048);
  });

  test("are shown with the reader and its context", () => {
    expect(play(`power on ; ${CARDS}`).screen).toMatch(/postlock reader.*F0504C4F434B.*No card/s);
    expect(play(`card insert ; power on ; ${CARDS}`).screen).toMatch(
      /postlock blue card +ECDSA_256, 256 bits.*ECDH_256/s,
    );
  });
});
