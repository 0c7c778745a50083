/** One line of `postlock run --json`. */
import { toHex } from "../../efi/bytes.ts";
import { flatten } from "../../efi/view.ts";
import type { MachineEvent, Phase } from "../../machine/events.ts";
import type { Machine } from "../../machine/machine.ts";
import { AtaError, isSecurityCommand, PASSWORD_BLOCK_USED } from "../../protocols/ata/commands.ts";
import { securityCommandOf, succeeded } from "../../protocols/link.ts";
import { METHOD_STATUS } from "../../protocols/tcg/methods.ts";
import { isBlockSid } from "../trace/commands.ts";
import { statusOf } from "../trace/tcg.ts";
import type { Step } from "./parse.ts";

export interface SentCommand {
  readonly drive: string;
  readonly command: string;
  readonly data: string;
  readonly status: number;
}

export interface StepReport {
  readonly step: string;
  readonly line: number | undefined;
  readonly phase: Phase;
  readonly screen: readonly string[];
  readonly colors: readonly string[];
  readonly sent: readonly SentCommand[];
  readonly drives: Readonly<Record<string, { readonly locked: boolean; readonly frozen: boolean }>>;
  readonly variables: Readonly<Record<string, string>>;
  readonly lockbox?: Readonly<Record<string, string>>;
  /** Of the shell command that ended during the step, if one did. */
  readonly output?: string;
  readonly exit?: number;
}

function sentCommands(event: MachineEvent): SentCommand[] {
  if (event.type === "tcg-exchange") {
    return [
      {
        drive: event.drive,
        command: "tcg 01",
        data: toHex(event.request),
        status: METHOD_STATUS[statusOf(event.reply)],
      },
    ];
  }
  if (event.type !== "command") return [];
  const security = securityCommandOf(event.transfer);
  if (isBlockSid(security)) {
    const status = succeeded(event.transfer) ? 0 : AtaError.ABORTED;
    return [{ drive: event.drive, command: "tcg 02", data: toHex(security.data.subarray(0, 1)), status }];
  }
  if (event.transfer.bus !== "sata" || !isSecurityCommand(event.transfer.command.opcode)) return [];
  const { command, result } = event.transfer;
  const data = toHex(command.data?.subarray(0, PASSWORD_BLOCK_USED) ?? new Uint8Array());
  return [{ drive: event.drive, command: `ata ${command.opcode.toString(16)}`, data, status: result.error }];
}

export function reportStep(step: Step, events: readonly MachineEvent[], machine: Machine): StepReport {
  const { phase, drives, variables, lockBox } = machine.state();
  const { text, colors } = flatten(machine.view());
  const command = events.findLast((event) => event.type === "shell-command");
  return {
    step: step.source,
    line: step.place.line,
    phase,
    screen: text,
    colors,
    sent: events.flatMap(sentCommands),
    drives: Object.fromEntries(drives.map(({ name, locked, frozen }) => [name, { locked, frozen }])),
    variables: Object.fromEntries(variables.map(({ name, data }) => [name, toHex(data)])),
    ...(command && { output: command.output, exit: command.exit }),
    ...(phase === "sleep" && { lockbox: Object.fromEntries(lockBox.map(({ guid, data }) => [guid, toHex(data)])) }),
  };
}
