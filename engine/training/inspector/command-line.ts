/** Finds the passwords in a shell command. The line may be mistyped or not parse, so a word in doubt is masked. */

import { NO_SUCH_COMMAND, type ShellEvent } from "../../efi/terminal/line-editor.ts";
import { ACTIONS } from "../../os/commands/sedutil-actions.ts";
import { MASK, type Section } from "./fields.ts";

/** A quote that is never closed runs to the end of the line. */
const WORD = /(?:[^\s;|&'"\\]|'[^']*'?|"(?:[^"\\]|\\.?)*"?|\\.?)+/g;
const STAGE = /(?:[^;|&'"\\]|&(?![&\s])|'[^']*'?|"(?:[^"\\]|\\.?)*"?|\\.?)+/g;

const TAKES_PASSWORDS = /hdparm|sedutil|^--security-/i;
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
    if (expected) return MASK;
    const [, flag, attached] = /^(--[a-z-]+=)(.*)$/is.exec(words[index] ?? "") ?? [];
    if (flag) return /^--(user-master|security-mode)=/.test(flag) && SETTING.test(attached ?? "") ? word : flag + MASK;
    return index <= tool || SETTING.test(word) ? word : MASK;
  });
}

export function maskedCommand({ command, exit }: ShellEvent): string {
  // People type a password at the prompt when they expect to be asked for one.
  if (exit === NO_SUCH_COMMAND && !/\s/.test(command.trim())) return MASK;
  return command.replace(STAGE, maskStage);
}

export function shellSections(event: ShellEvent, reveal: boolean): Section[] {
  const { command, exit } = event;
  const masked = maskedCommand(event);
  const output = event.output.trimEnd();
  // The tools repeat a password in their output and their errors, and a pipe can put it into any form.
  const secret = masked !== command || ECHOED_PASSWORD.test(output);
  const fields = [
    { name: "Command", value: reveal ? command : masked },
    { name: "Exit status", value: String(exit) },
    ...(output ? [{ name: "Output", value: output, secret }] : []),
  ];
  return [{ title: "Shell", fields }];
}
