/** Opens an event. Every field passes through here on its way to be shown, and here the secret ones are masked. */
import { ascii, chunks, hex, hexPairs, toHex } from "../../efi/bytes.ts";
import type { MachineEvent } from "../../machine/events.ts";
import { ENCODING_WORDS } from "../../platform/password-encodings.ts";
import { callOf } from "../trace/tcg.ts";
import { REFUSAL_WORDS } from "../trace/wording.ts";
import { bootChainSections } from "./boot-chain.ts";
import { shellSections } from "./command-line.ts";
import { statusWords } from "./diagram.ts";
import { type Field, MASK, type Section } from "./fields.ts";
import { genericFields } from "./generic.ts";
import { lockBoxSections, variableSections } from "./storage.ts";
import { transferSections } from "./transfer.ts";

const BYTES_A_ROW = 8;
const MOST_ROWS = 16;
const OFFSET_WIDTH = 4;

/** The offset and the bytes, each with the gap after it. */
export const GUTTER_WIDTH: number = OFFSET_WIDTH + 2 + BYTES_A_ROW * 3 + 1;

export interface ShownField {
  /** Offsets and bytes, a row at a time. */
  readonly gutter: readonly string[];
  /** With its indent, and the colon where a value follows. */
  readonly label: string;
  readonly value: string;
  readonly secret: boolean;
}

export interface ShownSection {
  readonly title: string;
  readonly hasBytes: boolean;
  readonly fields: readonly ShownField[];
}

function titled(prefix: string, sections: readonly Section[]): Section[] {
  return sections.map(({ title, fields }) => ({ title: `${prefix}: ${title}`, fields }));
}

function insideDrive({ reason, after }: Extract<MachineEvent, { type: "command" | "tcg-exchange" }>): Section[] {
  const fields = [
    ...(reason ? [{ name: "Refused", value: REFUSAL_WORDS[reason] }] : []),
    ...(after ? [{ name: "Afterwards", value: statusWords(after) }] : []),
  ];
  return fields.length > 0 ? [{ title: "Inside the drive", fields }] : [];
}

function sectionsOf(event: MachineEvent, reveal: boolean): Section[] {
  switch (event.type) {
    case "command":
      return [...transferSections(event.transfer), ...insideDrive(event)];
    case "tcg-exchange":
      return [
        ...titled("Request", transferSections(event.transfers[0])),
        ...titled("Reply", transferSections(event.transfers[1], callOf(event.request))),
        ...insideDrive(event),
      ];
    case "variable-written":
      return variableSections(event);
    case "lockbox":
      return lockBoxSections(event);
    case "password-encoded": {
      const fields = [
        { name: "Typed", value: JSON.stringify(event.typed), bytes: ascii(event.typed), secret: true },
        { name: "This PC sends", value: ENCODING_WORDS[event.encoding] },
        { name: "On the cable", value: `hex:${toHex(event.sent)}`, bytes: event.sent, secret: true },
      ];
      return [{ title: "Password encoding", fields }];
    }
    case "shell-command":
      return shellSections(event, reveal);
    default:
      return (
        bootChainSections(event) ?? [
          { title: "Event", fields: [{ name: "Type", value: event.type }, ...genericFields(event)] },
        ]
      );
  }
}

function gutterOf({ bytes, offset }: Field, masked: boolean): string[] {
  if (!bytes) return [];
  const row = (i: number, text: string): string =>
    `${(offset === undefined ? "" : hex(offset + i * BYTES_A_ROW, OFFSET_WIDTH)).padEnd(OFFSET_WIDTH)}  ${text}`;
  if (masked) return [row(0, "•• ".repeat(BYTES_A_ROW).trimEnd())];
  const most = MOST_ROWS * BYTES_A_ROW;
  const rows = chunks(bytes.subarray(0, most), BYTES_A_ROW).map((part, i) => row(i, hexPairs(part)));
  return bytes.length > most ? [...rows, row(MOST_ROWS, `and ${bytes.length - most} more`)] : rows;
}

function shown(field: Field, reveal: boolean): ShownField {
  const { name, depth = 0, secret = false } = field;
  const masked = secret && !reveal;
  const value = masked ? MASK : field.value;
  return {
    gutter: gutterOf(field, masked),
    label: "  ".repeat(depth) + name + (name && value ? ": " : ""),
    value,
    secret,
  };
}

export function detailOf(event: MachineEvent, reveal: boolean): ShownSection[] {
  return sectionsOf(event, reveal).map(({ title, fields }) => ({
    title,
    hasBytes: fields.some(({ bytes }) => bytes),
    fields: fields.map((field) => shown(field, reveal)),
  }));
}
