/** hdparm's --sanitize commands. */
import { hasBit } from "../../../efi/bytes.ts";
import { Ata, type AtaResult } from "../../../protocols/ata/commands.ts";
import { decodeIdentity } from "../../../protocols/ata/identify.ts";
import { AtaSanitize, SANITIZE_SIGNATURES, SanitizeError, SanitizeState } from "../../../protocols/ata/sanitize.ts";
import type { AtaLink } from "../../../protocols/link.ts";
import { CommandError } from "../../command-error.ts";
import { wholeNumber } from "../../options.ts";
import type { Process } from "../../process.ts";
import { EINVAL } from "./errno.ts";
import { identify, report } from "./sgio.ts";

export const SANITIZE_COMMANDS = {
  "--sanitize-status": "STATUS",
  "--sanitize-block-erase": "BLOCK_ERASE",
  "--sanitize-crypto-scramble": "CRYPTO_SCRAMBLE",
  "--sanitize-overwrite": "OVERWRITE",
  "--sanitize-freeze-lock": "FREEZE_LOCK",
  "--sanitize-antifreeze-lock": "ANTIFREEZE_LOCK",
} as const;

export type SanitizeFlag = keyof typeof SANITIZE_COMMANDS;

export const ERASING_FLAGS: readonly SanitizeFlag[] = [
  "--sanitize-block-erase",
  "--sanitize-crypto-scramble",
  "--sanitize-overwrite",
];

const REASONS: Readonly<Record<number, string>> = {
  [SanitizeError.unsupported]: "Unsupported command",
  [SanitizeError.frozen]: "Device in FROZEN state",
  [SanitizeError.antifreeze]: "Antifreeze lock enabled",
};

export interface Overwrite {
  readonly pattern: number;
  readonly passes: number;
}

export function readOverwrite(options: ReadonlyMap<string, string>): Overwrite {
  const [, digits] = /^hex:([\da-f]{8})$/i.exec(options.get("--sanitize-overwrite") ?? "hex:00000000") ?? [];
  if (!digits) throw new CommandError("invalid PATTERN format (must be hex:XXXXXXXX)", EINVAL);
  return {
    pattern: Number.parseInt(digits, 16),
    passes: wholeNumber(options.get("--sanitize-overwrite-passes"), 0) % 16,
  };
}

function statusLines({ count = 0, lba = 0 }: AtaResult): string[] {
  const is = (state: keyof typeof SanitizeState): boolean => hasBit(count, SanitizeState[state]);
  const atRest = is("frozen") ? "SD1 Sanitize Frozen" : "SD0 Sanitize Idle";
  return [
    "Sanitize status:",
    `    State:    ${is("running") ? "SD2 Sanitize operation In Process" : atRest}`,
    ...(is("running") ? [`    Progress: 0x${lba.toString(16)} (${Math.floor((lba * 100) / 0xffff)}%)`] : []),
    ...(is("completed") ? ["    Last Sanitize Operation Completed Without Error"] : []),
    ...(is("antifreeze") ? ["    Antifreeze bit set"] : []),
  ];
}

export function sanitize(process: Process, link: AtaLink, flag: SanitizeFlag, { pattern, passes }: Overwrite): number {
  if (decodeIdentity(identify(link).data).sanitize.length === 0) {
    process.printError("SANITIZE feature set is not supported");
    return EINVAL;
  }
  const name = SANITIZE_COMMANDS[flag];
  const signature = SANITIZE_SIGNATURES[AtaSanitize[name]] ?? 0;
  const registers = name === "OVERWRITE" ? { lba: signature * 2 ** 32 + pattern, count: passes } : { lba: signature };
  process.print(`Issuing SANITIZE_${name} command`);
  const result = link.execute({ opcode: Ata.SANITIZE_DEVICE, features: AtaSanitize[name], ...registers });
  const status = report(process, "SANITIZE failed", result);
  if (status) process.printError(`SANITIZE device error reason: ${REASONS[result.lba ?? 0] ?? "Reason not reported"}`);
  else if (name === "STATUS") process.print(...statusLines(result));
  else if (ERASING_FLAGS.includes(flag))
    process.print("Operation started in background", "You may use `--sanitize-status` to check progress");
  return status;
}
