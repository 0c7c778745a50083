import { InputError } from "../../engine/efi/input-error.ts";
import { isVfr, loadForms, loadTree } from "../forms/load.ts";
import { listLines, modelJson, treeLines, unsupportedLines } from "../forms/report.ts";
import type { VfrOptions } from "../forms/vfr-file.ts";
import { watchFiles } from "../forms/watch.ts";
import { FormsScreen } from "../ui/forms/forms-screen.ts";
import { interactive } from "./interactive.ts";
import { complain, Exit, print, printJson, refuseTogether } from "./output.ts";

export interface FormsOptions extends VfrOptions {
  readonly list?: boolean;
  readonly json?: boolean;
  readonly tree?: boolean;
  readonly watch?: boolean;
}

async function browseForms(path: string, options: FormsOptions): Promise<number> {
  const files = new Set<string>();
  const findings = loadForms(path, options, files);

  return interactive(
    async () => (shell) => {
      const screen = new FormsScreen(shell, path, findings);
      shell.show(screen);
      if (!options.watch) return;
      watchFiles(files, () => {
        try {
          screen.reload(loadForms(path, options, files));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          screen.failure = error.message;
        }
        shell.onChange?.();
      });
    },
    "use --list or --json",
  );
}

export async function forms(path: string, options: FormsOptions): Promise<number> {
  refuseTogether(options, ["list", "json", "tree", "watch"]);
  if (!isVfr(path) && (options.watch || options.include || options.define || options.strings)) {
    throw new InputError("--watch, --strings, -I and -D are for a .vfr file", { file: path });
  }
  if (options.tree) print(treeLines(loadTree(path)).join("\n"));
  else if (options.json) printJson(modelJson(loadForms(path, options)), 2);
  else if (options.list) {
    const findings = loadForms(path, options);
    print(listLines(findings).join("\n"));
    for (const line of unsupportedLines(findings)) complain(line);
  } else return browseForms(path, options);
  return Exit.ok;
}
