/** The named predicates in which a lesson states its goals. Each is one line, such as `not locked sata-hdd`. */

import { fromUtf8 } from "../../efi/bytes.ts";
import { InputError, type Place } from "../../efi/input-error.ts";
import { didYouMean } from "../../efi/suggest.ts";
import { flatten, type Layer } from "../../efi/view.ts";
import { CARD_KEYS_GUID } from "../../firmware/card-unlock/records.ts";
import { LAYOUT_VARIABLE, layoutFrom } from "../../firmware/keyboard/record.ts";
import { KEYBOARDS } from "../../hii/keyboard.ts";
import type { DriveState } from "../../machine/bays.ts";
import type { MachineEvent } from "../../machine/events.ts";
import type { Machine } from "../../machine/machine.ts";
import type { MachineState } from "../../machine/state.ts";
import { sameVariable } from "../../platform/variables.ts";
import { Ata, decodePasswordBlock } from "../../protocols/ata/commands.ts";
import { succeeded } from "../../protocols/link.ts";
import { FIRMWARE_PCRS } from "../../protocols/tpm.ts";
import { closingIn, type DeskAct, hasAsked, OUTCOME_NAMES, TOPICS } from "../desk/acts.ts";
import { holdsText } from "../script/runner.ts";
import { Words } from "../script/words.ts";
import { PHASE_WORDS, REQUEST_WORDS } from "../trace/wording.ts";
import { isHalfErased } from "./data.ts";
import { readEventTest, type Scope } from "./event-condition.ts";
import { isExamined } from "./looking.ts";
import { Readings } from "./readings.ts";

/** A machine just after an input. */
export class Moment {
  #state: MachineState | undefined;

  constructor(
    readonly machine: Machine,
    readonly events: readonly MachineEvent[] = [],
    /** The firmware's PCRs when the lesson's start first reached the OS. */
    readonly sealedTo?: string,
    /** What has been done at the desk so far. */
    readonly acts: readonly DeskAct[] = [],
    readonly readings: Readings = new Readings(machine),
  ) {}

  get state(): MachineState {
    this.#state ??= this.machine.state();
    return this.#state;
  }

  get layer(): Layer | undefined {
    return this.machine.view().layers.at(-1);
  }
}

export function firmwarePcrs(machine: Machine): string {
  return Object.values(machine.pcrs().sha256).slice(0, FIRMWARE_PCRS).join();
}

export type Condition = (moment: Moment) => boolean;

/** Reads its arguments, and gives the test. */
type Predicate = (words: Words, scope: Scope) => Condition;

type DriveTest = (drive: DriveState, moment: Moment) => boolean | undefined;

/** `readRest` takes the arguments after the drive's name. */
function ofDriveWith(readRest: (words: Words) => DriveTest): Predicate {
  return (words, { drives }) => {
    const wanted = words.text("the drive's name").toLowerCase();
    if (!drives.some((name) => name.toLowerCase() === wanted))
      words.fail(`the lesson has no drive "${wanted}"${didYouMean(wanted, drives)}`);
    const test = readRest(words);
    return (moment) => {
      const drive = moment.readings.drives.find(({ name }) => name.toLowerCase() === wanted);
      return Boolean(drive && test(drive, moment));
    };
  };
}

function ofDrive(test: DriveTest): Predicate {
  return ofDriveWith(() => test);
}

function ofMachine(test: Condition): Predicate {
  return () => test;
}

function ofText(test: (text: string, moment: Moment) => boolean): Predicate {
  return (words) => {
    const text = words.text("the text");
    return (moment) => test(text, moment);
  };
}

function isLocking({ tcg }: DriveState): boolean | undefined {
  return tcg?.active && tcg.lockEnabled;
}

/** The ATA user password that a drive took in this event, if it did. */
function passwordSetBy(event: MachineEvent, drive: string): string | undefined {
  if (event.type !== "command" || event.drive !== drive || event.transfer.bus !== "sata") return undefined;
  const { opcode, data } = event.transfer.command;
  const block =
    opcode === Ata.SECURITY_SET_PASSWORD && succeeded(event.transfer) && data ? decodePasswordBlock(data) : undefined;
  return block && !block.master ? fromUtf8(block.password).replace(/\0+$/, "") : undefined;
}

const getsAtaPassword: Predicate = ofDriveWith((words) => {
  const old = words.accept("except") ? words.text("the password") : undefined;
  return ({ name }, { events }) => events.some((each) => ![undefined, old].includes(passwordSetBy(each, name)));
});

const requested: Predicate = ofDriveWith((words) => {
  const wanted = words.done ? undefined : words.keyword("request", Object.keys(REQUEST_WORDS));
  return ({ name }, { state }) =>
    state.requests.some(({ drive, request }) => drive === name && (!wanted || request === wanted));
});

const event: Predicate = (words, scope) => {
  const matches = readEventTest(words, scope);
  return ({ events }) => events.some(matches);
};

const asked: Predicate = (words, { caller, neverMatches }) => {
  const topic = words.keyword("question", TOPICS);
  if (!caller) neverMatches('the lesson has no "caller" to ask');
  return ({ acts }) => hasAsked(acts, topic);
};

const closed: Predicate = (words, { closing, neverMatches }) => {
  const outcome = words.keyword("outcome", OUTCOME_NAMES);
  if (!closing) neverMatches('the lesson has no "closing", so it is never closed');
  return ({ acts }) => closingIn(acts)?.outcome === outcome;
};

const PREDICATES: Readonly<Record<string, Predicate>> = {
  attached: ofDrive(({ connection }) => connection !== undefined),
  locked: ofDrive(({ locked }) => locked),
  frozen: ofDrive(({ frozen }) => frozen),
  "ata-password": ofDrive(({ ata }) => ata?.enabled),
  owned: ofDrive(({ tcg }) => tcg?.owned),
  activated: ofDrive(({ tcg }) => tcg?.active),
  locking: ofDrive(isLocking),
  protected: ofDrive((drive) => drive.ata?.enabled || isLocking(drive)),
  "user-enabled": ofDrive(({ tcg }) => tcg?.userEnabled),
  "sid-blocked": ofDrive(({ tcg }) => tcg?.sidBlocked),
  shadowed: ofDrive(({ tcg }) => tcg?.shadowed),
  requested,
  "in-lockbox": ofDrive(({ name }, { state }) => state.resume.some((each) => each.drive === name && each.hasPassword)),
  "data-intact": ofDrive(({ name }, { readings }) => readings.hasNotes(name)),
  "data-gone": ofDrive(({ name }, { readings }) => !readings.hasTrace(name)),
  "half-erased": ofDrive(({ name }, { machine }) => isHalfErased(machine, name)),
  readable: ofDrive(
    ({ name, connection, locked, tcg }, { machine, readings }) =>
      machine.phase === "os" && connection && !locked && !tcg?.shadowed && readings.hasNotes(name),
  ),
  examined: ofDrive(({ name }, { events }) => isExamined(name, events)),
  "gets-ata-password": getsAtaPassword,
  "setup-password": ofMachine(({ state }) => state.setupPassword),
  jumper: ofMachine(({ state }) => state.board.jumper),
  asks: ofMachine(({ layer }) => layer?.asks !== undefined),
  popup: ofMachine(({ layer }) => layer?.kind === "popup"),
  "report-clean": ofMachine(({ state }) => state.failedChecks?.length === 0),
  "pcrs-as-sealed": ofMachine(({ machine, sealedTo }) => firmwarePcrs(machine) === sealedTo),
  "first-option": ofText((text, { state }) => state.bootOrder[0]?.includes(text) ?? false),
  "pc-model": ofText((text, { state }) => state.pc.model?.includes(text) ?? false),
  "card-blocked": ofMachine(({ state }) => state.cards.some(({ triesLeft }) => triesLeft === 0)),
  "card-unlocks": ofMachine(({ state }) => state.variables.some(({ guid }) => guid === CARD_KEYS_GUID)),
  layout: (words) => {
    const layout = words.keyword("layout", KEYBOARDS);
    return ({ state }) =>
      layoutFrom(state.variables.find((each) => sameVariable(each, LAYOUT_VARIABLE))?.data) === layout;
  },
  phase: (words) => {
    const phase = words.keyword("phase", Object.keys(PHASE_WORDS));
    return ({ machine }) => machine.phase === phase;
  },
  screen: ofText((text, { machine }) => holdsText(flatten(machine.view()).text.join("\n"), text)),
  output: ofText((text, { events }) =>
    events.some((each) => each.type === "shell-command" && holdsText(each.output, text)),
  ),
  event,
  asked,
  closed,
};

export const PREDICATE_NAMES: readonly string[] = Object.keys(PREDICATES);

export function parseCondition(text: string, place: Place, scope: Scope): Condition {
  const words = new Words(text.trim(), place);
  const negated = words.accept("not");
  const predicate = PREDICATES[words.match(words.text("the condition"), "condition", PREDICATE_NAMES)];
  const holds = InputError.within(place, () => predicate?.(words, scope));
  words.end();
  return (moment) => holds?.(moment) !== negated;
}
