/** Plugging drives in, and pulling them out. */
import { type DriveState, MAX_DRIVES } from "../../machine/bays.ts";
import type { Cable } from "../../machine/cables.ts";
import { PROFILES } from "../../machine/profiles.ts";
import type { BenchInput } from "../../machine/workbench.ts";
import { aside, note } from "../coach/remark.ts";
import { connectionWords } from "../trace/wording.ts";
import type { Caption, Descriptors, Offer } from "./action.ts";

type Attach = Extract<BenchInput, { type: "attach" }>;

const ROUTES: Readonly<Record<Cable, Caption & { readonly through: string }>> = {
  direct: { shortcut: "a", label: "Attach directly", note: "if it is in, this replugs it", through: "" },
  usb: {
    shortcut: "u",
    label: "Attach by USB",
    note: "a bridge that passes security commands",
    through: " through a USB adapter",
  },
  "usb-basic": {
    shortcut: "b",
    label: "Attach by basic USB",
    note: "a bridge that does not",
    through: " through a basic USB adapter",
  },
};

function submenuOf(drive: DriveState, index: number): Caption {
  return { shortcut: index < 9 ? `${index + 1}` : undefined, label: drive.name, note: connectionWords(drive) };
}

function waysToAttach(state: DriveState, index: number): Offer<Attach>[] {
  const input: Attach = { type: "attach", drive: state.name };
  const under = [submenuOf(state, index)];
  return [
    { ...ROUTES.direct, under, input },
    ...(["usb", "usb-basic"] as const).map((via) => ({ ...ROUTES[via], under, input: { ...input, via } })),
    ...Array.from({ length: MAX_DRIVES }, (_, port) => ({
      label: `Port ${port}`,
      under: [...under, { shortcut: "p", label: "Attach to another port" }],
      input: { ...input, port },
    })),
  ];
}

function spareDrives(drives: readonly DriveState[]): Offer<Attach>[] {
  return Object.entries(PROFILES).map(([drive, profile]) => ({
    label: drive,
    note: profile.description,
    under: [{ shortcut: "a", label: "Add a drive" }],
    input: { type: "attach", drive, profile },
    refusal: drives.some(({ name }) => name === drive) ? "already on the bench" : undefined,
  }));
}

export const PLUGGING_ACTIONS: Descriptors<Extract<BenchInput, { type: "attach" | "detach" }>> = {
  detach: {
    step: ["detach"],
    read: (words) => ({ type: "detach", drive: words.text("the drive's name") }),
    write: ({ drive }) => [drive],
    instruct: ({ drive }) => ["Unplug ", { name: drive }, "."],
    offers: ({ drives }) =>
      drives.map((drive, i) => ({
        shortcut: "d",
        label: "Detach",
        note: "the drive loses power",
        under: [submenuOf(drive, i)],
        input: { type: "detach", drive: drive.name },
        refusal: drive.connection ? undefined : "it is not attached",
      })),
    remark: ({ drive }) => aside(`${drive} has no power now. If it has a password, it is locked.`),
  },
  attach: {
    step: ["attach"],
    // Whether the name is that of a drive on the bench is known only when the step is run.
    read: (words, shelf) => {
      const name = words.path("the drive's name");
      const known =
        /\.json$/i.test(name) || Object.hasOwn(PROFILES, name.toLowerCase()) ? shelf.drive(name) : undefined;
      const how = words.done ? undefined : words.keyword("way to attach", ["usb", "usb-basic", "port"]);
      const port = how === "port" || words.accept("port") ? words.number("the port", MAX_DRIVES - 1) : undefined;
      return {
        type: "attach",
        drive: known?.name ?? name,
        profile: known?.profile,
        via: how === "port" ? undefined : how,
        port,
      };
    },
    write: ({ drive, via, port }) => [
      drive,
      via === "direct" ? undefined : via,
      ...(port === undefined ? [] : ["port", port]),
    ],
    instruct: ({ drive, via = "direct", port }) => [
      "Plug in ",
      { name: drive },
      ROUTES[via].through,
      port === undefined ? "." : ` at port ${port}.`,
    ],
    offers: ({ drives }) => [...drives.flatMap(waysToAttach), ...spareDrives(drives)],
    remark: ({ drive, via, profile }, running) => {
      if (via === "usb-basic") return note("This bridge passes reads and writes, but no security command.");
      if (profile?.usb || !running) return undefined;
      return note(`${drive} has just got power, behind the firmware's back: it is not frozen, and its tries are full.`);
    },
  },
};
