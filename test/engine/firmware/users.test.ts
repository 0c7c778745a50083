import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Machine } from "../../../engine/machine/machine.ts";
import { BareStage, ScriptRunner } from "../../../engine/training/script/runner.ts";
import { runScript, scratch } from "../../support/cli.ts";
import { DEVICE_MANAGER, enter, FIRMWARE_SHELL, MAKE_LAST_FIRST, POWER_CYCLE, play } from "../../support/script.ts";

const FORM = `${DEVICE_MANAGER} ; open "User Manager"`;
const ADMIN = `open "Administrator" ; ${enter("itdesk9")}`;
const TWO_USERS = `drives sata-plain usb-stick ; card insert ; power on ; ${FORM} ; open "Administrator" ; open "Enrol a password" ; ${enter("itdesk9", "itdesk9")} ; key Esc ; open "Create" ; ${enter("Operator")} ; open "Operator" ; open "Enrol a password" ; ${enter("birch77", "birch77")} ; open "Enrol a smart" ; ${enter("123456")}`;
const choose = (row, option) => `open "${row}" ; open "${option}"`;
const OPERATOR = 'reset ; open "Operator"';

describe("identification", () => {
  test.each([
    ["Password and card", `${enter("birch77", "123456")}`, "prompt"],
    ["Password and card", `${enter("birch77", "0000")} ; key Enter`, "post"],
    [
      "Password and card",
      `card pull ; ${enter("birch77")} ; expect "Insert" ; card insert ; key Enter ; ${enter("123456")}`,
      "prompt",
    ],
    ["Password and card", `card insert red ; ${enter("birch77")} ; expect "not this user's card" ; key Enter`, "post"],
    ["Password or card", enter("123456"), "prompt"],
    ["Password or card", `key Esc ; ${enter("birch77")}`, "prompt"],
    ["Password or card", `key Esc ; ${enter("itdesk9")} ; key Enter`, "post"],
    ["Smart card", `card pull ; ${enter("123456")} ; expect "pulled" ; key Enter`, "post"],
  ])("%s: %s", (policy, steps, phase) => {
    expect(play(`${TWO_USERS} ; ${choose("Identity policy", policy)} ; ${OPERATOR} ; ${steps}`).machine.phase).toBe(
      phase,
    );
  });

  test("a copy of the card without its key fails the challenge", () => {
    const saved = play(`${TWO_USERS} ; ${choose("Identity policy", "Smart card")}`).machine.save();
    const attempt = (key) =>
      play(
        `power on ; open "Operator" ; ${enter("123456")}`,
        new ScriptRunner(new BareStage({ saved: { ...saved, cards: [{ ...saved.cards[0], key }] } })),
      ).machine.phase;
    expect([attempt(saved.cards[0].key), attempt("11".repeat(32))]).toEqual(["prompt", "post"]);
    expect(new Machine({ saved }).state().cards).toEqual([{ name: "blue", inserted: true, triesLeft: 3 }]);
  });

  test("a card stays blocked in a saved machine, and its PIN is masked in a trace", () => {
    const file = join(scratch(), "pc.json");
    const wrong = `open "Operator" ; ${enter("0000")} ; key Enter`;
    const { stdout } = runScript(
      `${TWO_USERS} ; ${choose("Identity policy", "Smart card")} ; reset ; ${wrong} ; ${wrong} ; ${wrong}`,
      "--machine",
      file,
      "--trace",
    );
    expect(stdout).toContain("VERIFY → 63C0");
    expect(stdout).not.toMatch(/123456|31 32 33 34 35 36/);
    expect(runScript('power on ; open "Operator"', "--machine", file).stdout).toContain("The card is blocked.");
  });
});

describe("rights", () => {
  const AS_OPERATOR = `${OPERATOR} ; ${enter("birch77")}`;
  const IN_SETUP = `${TWO_USERS} ; open "May enter Setup" ; ${AS_OPERATOR} ; ${FORM}`;

  test.each([
    [`${TWO_USERS} ; ${AS_OPERATOR} ; key F2`, "may not enter Setup"],
    [`${IN_SETUP} ; open "Create" ; ${enter("Other")}`, "Access Denied"],
    [`${IN_SETUP} ; open "Administrator" ; open "Enrol a password"`, "Access Denied"],
    [`${IN_SETUP} ; open "Operator" ; open "May manage"`, "Security Violation"],
    [`${IN_SETUP} ; open "Operator" ; open "Enrol a password"`, "Enter the new password"],
    [`power on ; ${FORM} ; open "Administrator" ; open "Delete" ; key y`, "Access Denied"],
    [`power on ; ${FORM} ; open "Administrator" ; open "May manage"`, "Access Denied"],
    [
      `power on ; ${FORM} ; open "Create" ; ${enter("Second")} ; open "Second" ; open "May enter" ; open "May manage" ; key Esc ; open "Administrator" ; open "May enter" ; key Esc ; open "Second" ; open "Delete" ; key y ; expect "Denied" ; reset ; ${FORM}`,
      "You are Second",
    ],
    [`${TWO_USERS} ; open "Delete" ; key y ; expect no "Operator"`, "You are Administrator"],
    [`${TWO_USERS} ; reset ; ${ADMIN} ; ${FIRMWARE_SHELL} ; shell "dmpstore -d User0000"`, "Write Protected"],
    [`${TWO_USERS} ; jumper on ; ${POWER_CYCLE} ; ${FORM} ; expect no "Operator"`, "You are Administrator"],
  ])("%#", (script, text) => expect(play(script).screen).toContain(text));
});

test.each([
  ["no rule", "", "os"],
  ["a ban on USB", `${choose("All USB", "Forbidden")} ; `, "post"],
  ["an exception to it", `${choose("All USB", "Forbidden")} ; ${choose("Rowan", "Permitted")} ; `, "os"],
])("a stick's loader is deferred, and then judged by %s", (_, rules, phase) => {
  const post = play(
    `${TWO_USERS} ; open "Load paths" ; ${rules}key Esc Esc Esc Esc ; open "Boot Maintenance" ; ${MAKE_LAST_FIRST}`,
  ).andThen("reset");
  const measuredLoader = ({ events }) => events.some(({ type, what }) => type === "measured" && what === "The loader");
  expect([post.events.some(({ type }) => type === "image-deferred"), measuredLoader(post)]).toEqual([true, false]);
  const booted = post.andThen(`open "Operator" ; ${enter("birch77")} ; key Enter`);
  expect(booted.events.find(({ type }) => type === "load-policy")).toMatchObject({
    deferred: true,
    allowed: phase === "os",
  });
  expect([booted.machine.phase, measuredLoader(booted)]).toEqual([phase, phase === "os"]);
});

describe("a profile's records", () => {
  const EITHER = `${TWO_USERS} ; ${choose("Identity policy", "Password or card")}`;
  const rename = (name) => `open "Rename" ; ${enter(name)}`;

  test("take a new name, unless it is another's, and the credentials stay", () => {
    play(`${TWO_USERS} ; ${rename("administrator")} ; expect "Already Started"`);
    expect(
      play(`${TWO_USERS} ; ${rename("Night shift")} ; reset ; open "Night shift" ; ${enter("birch77")}`).machine.phase,
    ).toBe("prompt");
  });

  test("lose a card that is revoked, and a profile that needs it is closed, not opened", () => {
    const revoke = `open "Revoke the card" ; key y ; ${OPERATOR}`;
    expect(play(`${EITHER} ; ${revoke} ; expect no "PIN" ; ${enter("birch77")}`).machine.phase).toBe("prompt");
    const closed = play(
      `${TWO_USERS} ; ${choose("Identity policy", "Smart card")} ; ${revoke} ; expect "revoked" ; key Enter`,
    );
    expect(closed.machine.phase).toBe("post");
  });

  test("keep the credential of the last manager", () => {
    const { events } = play(`${TWO_USERS} ; key Esc ; open "Administrator" ; open "Revoke the password" ; key y`);
    expect(events.at(-1)).toMatchObject({ type: "user-refused", why: "last-manager" });
  });

  test("name one default user, whom the owner of the card in the reader comes before", () => {
    const chosen = `${EITHER} ; select "Default user" ; key Space Esc ; open "Administrator" ; select "Default user" ; key Space`;
    const who = (steps) => play(`${chosen} ; ${steps}`).events.findLast(({ type }) => type === "user-identified")?.user;
    expect(who(`card pull ; reset ; ${enter("itdesk9")}`)).toBe("Administrator");
    expect(who(`reset ; ${enter("123456")}`)).toBe("Operator");
    expect(who(`card pull ; reset ; key Esc ; open "Operator" ; ${enter("birch77")}`)).toBe("Operator");
  });

  test("are listed, and a provider's is shown only to the user who has just proved it", () => {
    const records = (user) =>
      play(`${TWO_USERS} ; reset ; ${ADMIN} ; ${FORM} ; open "${user}" ; open "Records"`).screen;
    expect(records("Operator")).toMatch(/name +4f007000.*password +Access Denied.*card +Access Denied/s);
    expect(records("Administrator")).toMatch(/password +[\da-f]{24}/);
  });

  test("are found for each provider's form, which has its tile and its title", () => {
    const form = (title) => play(`${TWO_USERS} ; key Esc ; open "${title}"`).screen;
    expect(form("[**] Passwords")).toMatch(/Enrolled for +Administrator, Operator/);
    expect(form("[#=] Smart cards")).toMatch(/Enrolled for +Operator/);
  });
});

test("the Boot Manager shows what is waiting and why, and that changes with the user", () => {
  const stickFirst = `key Esc Esc Esc ; open "Boot Maintenance" ; ${MAKE_LAST_FIRST}`;
  const forbid = `select "May enter Setup" ; key Space ; open "Load paths" ; ${choose("USB", "Forbidden")} ; key Esc`;
  const asAdmin = play(`${TWO_USERS} ; ${forbid} ; ${stickFirst} ; reset ; ${ADMIN} ; key F2 ; open "Boot Manager"`);
  expect(asAdmin.screen).toMatch(/Waiting: UEFI Rowan.*before anybody was identified/s);
  const switched = `key Esc ; open "Device Manager" ; open "User Manager" ; open "Switch user" ; open "Operator" ; ${enter("birch77")}`;
  expect(asAdmin.andThen(`${switched} ; key Esc Esc ; open "Boot Manager"`).screen).toMatch(
    /Waiting: UEFI Rowan.*forbids loading from/s,
  );
});
