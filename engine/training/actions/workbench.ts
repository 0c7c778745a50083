/** What can be done at the workbench. */

import { KEYBOARDS } from "../../hii/keyboard.ts";
import type { MachineState } from "../../machine/state.ts";
import { CARD_NAMES } from "../../machine/wallet.ts";
import type { BenchInput } from "../../machine/workbench.ts";
import { aside } from "../coach/remark.ts";
import type { Words } from "../script/words.ts";
import type { Caption, Descriptors } from "./action.ts";
import { PLUGGING_ACTIONS } from "./plugging.ts";
import { SWAP_PC } from "./swap-pc.ts";

const readSwitch = (words: Words, what: string): boolean => words.keyword(`${what} setting`, ["on", "off"]) === "on";
const writeSwitch = ({ on }: { readonly on: boolean }): string[] => [on ? "on" : "off"];

function cardMenu({ cards }: MachineState): Caption[] {
  const inReader = cards.find(({ inserted }) => inserted)?.name;
  return [
    { shortcut: "c", label: "Smart card", note: inReader ? `${inReader} is in the reader` : "the reader is empty" },
  ];
}

/** In the order of the menu. */
export const WORKBENCH_ACTIONS: Descriptors<BenchInput> = {
  ...PLUGGING_ACTIONS,
  "card-insert": {
    step: ["card", "insert"],
    read: (words) => ({ type: "card-insert", card: words.done ? CARD_NAMES[0] : words.keyword("card", CARD_NAMES) }),
    write: ({ card }) => [card],
    instruct: ({ card }) => ["Insert the ", { name: card }, " card."],
    offers: (state) =>
      CARD_NAMES.map((card) => ({
        shortcut: card[0],
        label: `Insert the ${card} card`,
        under: cardMenu(state),
        input: { type: "card-insert", card },
      })),
  },
  "card-pull": {
    step: ["card", "pull"],
    read: () => ({ type: "card-pull" }),
    instruct: () => ["Pull the card out."],
    offers: (state) => [
      { shortcut: "p", label: "Pull the card", under: cardMenu(state), input: { type: "card-pull" } },
    ],
  },
  "swap-pc": SWAP_PC,
  keyboard: {
    step: ["keyboard"],
    read: (words) => ({ type: "keyboard", layout: words.keyword("keyboard", KEYBOARDS) }),
    write: ({ layout }) => [layout],
    instruct: ({ layout }) => ["Change to the ", { name: layout }, " keyboard."],
    offers: ({ keyboard }) =>
      KEYBOARDS.map((layout) => ({
        shortcut: layout[0],
        label: layout.toUpperCase(),
        under: [{ shortcut: "k", label: "Keyboard", note: `now ${keyboard.toUpperCase()}; Setup has its own layout` }],
        input: { type: "keyboard", layout },
      })),
  },
  jumper: {
    step: ["jumper"],
    read: (words) => ({ type: "jumper", on: readSwitch(words, "jumper") }),
    write: writeSwitch,
    instruct: ({ on }) => [`${on ? "Fit" : "Remove"} the jumper on the board.`],
    offers: ({ board: { jumper } }) => [
      {
        shortcut: "j",
        label: jumper ? "Take the jumper off" : "Put the jumper on",
        note: "while on, a boot clears Setup password and users",
        input: { type: "jumper", on: !jumper },
      },
    ],
    remark: ({ on }) =>
      on ? aside("The next boot clears the Setup password and the user profiles. Drive passwords stay.") : undefined,
  },
  enrolment: {
    step: ["enrolment"],
    read: (words) => ({ type: "enrolment", on: readSwitch(words, "enrolment") }),
    write: writeSwitch,
    instruct: ({ on }) => [`Turn forced enrolment of a Setup password ${on ? "on" : "off"}.`],
    offers: ({ board: { forceEnrolment } }) => [
      {
        shortcut: "e",
        label: forceEnrolment ? "Stop forcing enrolment" : "Force enrolment",
        note: "Setup insists on a password",
        input: { type: "enrolment", on: !forceEnrolment },
      },
    ],
  },
};
