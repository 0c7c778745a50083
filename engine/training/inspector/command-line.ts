/** Finds the passwords in a shell command. The line may be mistyped or not parse, so a word in doubt is masked. */

import { NO_SUCH_COMMAND } from "../../efi/terminal/command.ts";
import type { ShellEvent } from "../../efi/terminal/line-editor.ts";
import { ACTIONS } from "../../os/commands/sedutil/actions.ts";
import { MASK, type Section } from "./fields.ts";

/** A quote that is never closed runs to the end of the line. */
const WORD = /(?:[^\s;|&'"\\]|'[^']*'?|"(?:[^"\\]|\\.?)*"?|\\.?)+/g;
const STAGE = /(?:[^;|&'"\\]|&(?![&\s])|'[^']*'?|"(?:[^"\\]|\\.?)*"?|\\.?)+/g;

const TAKES_PASSWORDS = /hdparm|sedutil|^--security-/i;
/** These take a password from a pipe or a variable, so whatever `echo`, `printf` or `for` is given on the same line may be one. */
const READS_PASSWORDS = /hdparm|sedutil|cryptsetup|postlock/i;
const ASSIGNMENT =
  /^((?:\s*(?:export|sudo|do|then)\s)?\s*[A-Za-z_]\w*=)((?:[^\s'"\\]|'[^']*'?|"(?:[^"\\]|\\.?)*"?|\\.?)+)/;
const PRINTING = /^((?:\s*sudo\s)?\s*(?:echo|printf|for\s+\w+\s+in)(?:\s+-\w+)*\s+)(?!\/dev\/)\S.*?(\s*)$/s;
/** What these show may be a password that an earlier line left behind. */
const RECALLS = /\bhistory\b|\bpostlock\b|\$\{?[A-Za-z_]|--printPasswordHash/i;
const PASSWORD_FLAG = /^--security-(?!(mode|freeze|help)$)[^=]*$/i;
const SETTING = /^(-[a-z]{1,2}|--[a-z-]+|\/dev\/\S*|\d|[umh]|user|master|high|max|maximum|on|off|rw|ro|lk|2?>>?)$/i;
const ECHOED_PASSWORD = /password[:=] ?"/;

function parametersOf(flag: string): readonly string[] | undefined {
  return Object.entries(ACTIONS).find(([name]) => name.toLowerCase() === flag.toLowerCase())?.[1].parameters;
}

function maskStage(stage: string): string {
  const words = (stage.match(WORD) ?? []).map((word) => word.replace(/['"\\]/g, ""));
  const tool = words.findIndex((word) => TAKES_PASSWORDS.test(word) || parametersOf(word));
  if (tool < 0) return stage;
  const action = words.findIndex(parametersOf);
  const parameters = parametersOf(words[action] ?? "") ?? [];
  let index = -1;
  return stage.replace(WORD, (word) => {
    index++;
    const expected =
      PASSWORD_FLAG.test(words[index - 1] ?? "") || /PASSWORD|PSID/.test(parameters[index - action - 1] ?? "");
    // A tool inside a word is a whole line, as after `sh -c`.
    if (expected || (index === tool && /\s/.test(word))) return MASK;
    const [, flag, attached] = /^(--[a-z-]+=)(.*)$/is.exec(words[index] ?? "") ?? [];
    if (flag) return /^--(user-master|security-mode)=/.test(flag) && SETTING.test(attached ?? "") ? word : flag + MASK;
    return index <= tool || SETTING.test(word) ? word : MASK;
  });
}

export function maskedCommand({ command, exit }: ShellEvent): string {
  // People type a password at the prompt when they expect to be asked for one.
  if (exit === NO_SUCH_COMMAND && !/\s/.test(command.trim())) return MASK;
  const maskText = (stage: string): string =>
    READS_PASSWORDS.test(command) ? stage.replace(PRINTING, `$1${MASK}$2`) : stage;
  return command.replace(STAGE, (stage) =>
    maskText(maskStage(stage))
      .replace(ASSIGNMENT, (all, name: string, value: string) => (value.startsWith("/dev/") ? all : name + MASK))
      .replace(/(<<<\s*)\S.*/s, `$1${MASK}`),
  );
}

export function shellSections(event: ShellEvent, reveal: boolean): Section[] {
  const { command, exit } = event;
  const masked = maskedCommand(event);
  const output = event.output.trimEnd();
  // The tools repeat a password in their output and their errors, and a pipe can put it into any form.
  const secret = masked !== command || RECALLS.test(command) || ECHOED_PASSWORD.test(output);
  const fields = [
    { name: "Command", value: reveal ? command : masked },
    { name: "Exit status", value: String(exit) },
    ...(output ? [{ name: "Output", value: output, secret }] : []),
  ];
  return [{ title: "Shell", fields }];
}
