/** The command line. Each command is loaded only when it is run, so that `run` does not pay for Ink. */
import { Command, CommanderError } from "commander";
import { InputError } from "../engine/efi/input-error.ts";
import { didYouMean } from "../engine/efi/suggest.ts";
import manifest from "../package.json" with { type: "json" };
import { complain, Exit, outputFailed, writeOut } from "./commands/output.ts";

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function example(...lines: string[]): string {
  return `\nExample:\n${lines.map((line) => `  $ postlock ${line}`).join("\n")}`;
}

function finish(status: number): void {
  process.exitCode = status;
}

const MACHINE_HELP = "open this saved machine, or create it, and keep it up to date";

const PC_HELP = "the kind of PC, by name or as a .json file; postlock pcs lists them";

const FORCE_HELP = "let the output replace an input, a saved machine, a lesson, a profile, a kind of PC or results";

const RECORD_HELP = "write what you do, passwords included, as a script";

export const program: Command = new Command("postlock")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ writeOut, outputError: (text) => complain(text.replace(/^error: /, "").trimEnd()) })
  .helpCommand(true)
  .hook("preSubcommand", (root, command) => {
    const [option] = Object.keys(root.opts());
    if (option !== undefined)
      throw new InputError(
        `--${option} has no effect in front of "${command.name()}"; see postlock ${command.name()} --help`,
      );
  });

program
  .command("lessons")
  .description("list the lessons")
  .option("--json", "print them as JSON, each with its solution")
  .option("--reset", "forget which are solved, and any unfinished attempt")
  .option("--check <file...>", "test lessons or courses of your own")
  .addHelpText("after", example("lessons", "lessons --check my-ticket.yaml"))
  .action(async (options) => finish(await (await import("./commands/lessons.ts")).lessons(options)));

program
  .command("learn")
  .description("start a lesson, a course or an exam")
  .argument("<lesson>", "a lesson's id, or the file of a lesson or a course")
  .option("--record <file>", RECORD_HELP)
  .option("--name <name>", "the trainee's name in a course; without it, postlock asks")
  .option("--result <file>", "keep the work on a course in this file, not in one named after course and trainee")
  .addHelpText("after", example("learn set-password", "learn my-ticket.yaml --record attempt.steps", "learn exam.yaml"))
  .action(async (name, options) => finish(await (await import("./commands/learn.tsx")).learn(name, options)));

program
  .command("ticket")
  .description("take a generated help-desk ticket")
  .option("--seed <number>", "one seed and level always give the same ticket; without it, you get a new one")
  .option("--level <level>", "1, 2 (a second drive, and a caller who is mistaken) or 3 (two faults)")
  .option("--print", "write it as a lesson, with its solution, instead")
  .addHelpText("after", example("ticket", "ticket --seed 7 --level 2 --print"))
  .action(async (options) => finish(await (await import("./commands/ticket.ts")).ticket(options)));

program
  .command("causes")
  .description("list the causes that a ticket can have")
  .addHelpText("after", example("causes"))
  .action(async () => finish((await import("./commands/ticket.ts")).causes()));

program
  .command("demo")
  .description("play a lesson's solution or a script at human speed")
  .argument("[what]", "a lesson's id, a lesson file or a script; without one, you choose from the lessons")
  .addHelpText("after", example("demo sleep"))
  .action(async (name) => finish(await (await import("./commands/learn.tsx")).demo(name)));

program
  .command("grade")
  .description("judge recorded attempts at a lesson, or a class's results in a course")
  .argument("<lesson>", "a lesson's id, or the file of a lesson or a course")
  .argument("<file...>", "the attempts, or the result files")
  .option("--json", "print the grades as JSON")
  .option("--csv", "print a class's grades for a spreadsheet")
  .option("--html", "print a class's grades as a page, with the reasons")
  .option("-o, --output <file>", "write a class's grades to this file instead of standard output")
  .option("--force", FORCE_HELP)
  .addHelpText(
    "after",
    example("grade io-error first.steps second.steps", "grade exam.yaml *.result.json --csv -o class.csv"),
  )
  .action(async (name, files, options) =>
    finish(await (await import("./commands/grade.ts")).grade(name, files, options)),
  );

program
  .command("export")
  .description("turn a lesson's solution or a script into a recording, a picture or a handout")
  .argument("<what>", "a lesson's id, a lesson file or a script")
  .requiredOption("--format <format>", "one of cast (asciicast v2), svg (the last screen) and html (a handout)")
  .option("-o, --output <file>", "write to this file instead of standard output")
  .option("--size <size>", "COLUMNSxROWS, from 80x24 to 200x60; the panel shows from 120 columns", "80x32")
  .option("--animate", "make the svg a moving picture of the whole script")
  .option("--worksheet", "leave the answers out of a handout, and make room to write them in")
  .option("--force", FORCE_HELP)
  .addHelpText("after", example("export sleep --format html -o sleep.html"))
  .action(async (name, options) => finish(await (await import("./commands/export.ts")).exportAs(name, options)));

program
  .command("web")
  .description("write postlock as one web page that works offline, or as a package for a learning system")
  .requiredOption("-o, --output <file>", "the .html file to write, or the .zip file with --scorm")
  .option("--course <file>", "open with this course, exam or lesson, and pack the files that it names")
  .option("--scorm", "write a SCORM 1.2 package, which reports status, score and time")
  .option("--force", FORCE_HELP)
  .addHelpText("after", example("web -o postlock.html", "web --course exam.yaml --scorm -o exam.zip"))
  .action(async (options) => finish(await (await import("./commands/web.ts")).web(options)));

program
  .command("run")
  .description("play a script without a terminal, and print the last screen")
  .argument("<file>", "the script, or - for standard input")
  .option("--json", "print a line of JSON for each step instead")
  .option("--trace", "print every command, decoded, instead")
  .option("--reveal", "show passwords in the trace")
  .option("--event-log <file>", "write the last boot's TCG event log, and add the PCRs to each line of JSON")
  .option("--pc <name>", PC_HELP)
  .option("--machine <file>", MACHINE_HELP)
  .option("--force", FORCE_HELP)
  .addHelpText("after", `\nA script chooses its drives with the step "drives".\n${example("run unlock.steps --json")}`)
  .action(async (file, options) => finish(await (await import("./commands/run.ts")).run(file, options)));

program
  .command("exec")
  .description("run a real Linux tool against a saved machine's drives: /dev/sim0, /dev/nvmesim0 and so on")
  .argument("<command...>", "the tool and its arguments; a shell keeps the power on for several tools")
  .requiredOption("--machine <file>", MACHINE_HELP)
  .option(
    "--drive <name>",
    "put a drive in a new machine, by profile name or as a .json file; may be repeated",
    collect,
  )
  .option("--pc <name>", PC_HELP)
  .passThroughOptions()
  .option(
    "--no-allow-tpm",
    "refuse TCG commands passed through to a SATA drive, as Linux does without libata.allow_tpm=1",
  )
  .addHelpText("after", example("exec --machine pc.json -- hdparm -I /dev/sim0"))
  .action(async (command, options) => finish(await (await import("./commands/exec.ts")).exec(command, options)));

program
  .command("forms")
  .description("open someone else's Setup forms")
  .argument("<file>", "a .vfr, a dump of HII packages, a .efi driver or a firmware image")
  .option("-I, --include <folder>", "look here for a VFR's includes; may be repeated", collect)
  .option("-D, --define <name[=value]>", "define a macro; may be repeated", collect)
  .option(
    "--strings <file.uni>",
    "take strings from here, not from the .uni files beside the VFR; may be repeated",
    collect,
  )
  .option("--watch", "reload a VFR when it is saved")
  .option("--list", "print the form sets and their forms")
  .option("--json", "print the whole model")
  .option("--tree", "print an image's volumes, files and sections")
  .addHelpText("after", example("forms OVMF_CODE.fd", "forms Setup.vfr -I MdePkg/Include --watch"))
  .action(async (file, options) => finish(await (await import("./commands/forms.ts")).forms(file, options)));

program
  .command("drives")
  .description("list the drive profiles")
  .addHelpText("after", example("drives"))
  .action(async () => finish((await import("./commands/drives.ts")).drives()));

program
  .command("pcs")
  .description("list the kinds of PC")
  .addHelpText("after", example("pcs"))
  .action(async () => finish((await import("./commands/drives.ts")).pcs()));

program
  .command("encode")
  .description("print the bytes that a kind of PC sends to a SATA drive for the password on standard input")
  .requiredOption("--pc <name>", PC_HELP)
  .option("--serial <text>", "the drive's serial number, for a PC that hashes it")
  .option("--model <text>", "the drive's model, likewise")
  .addHelpText("after", example("encode --pc hazel < password.txt"))
  .action(async (options) => finish(await (await import("./commands/encode.ts")).encode(options)));

program
  .command("vars")
  .description("list the UEFI variables of a saved machine or of a real variable store")
  .argument("<file>", "a saved machine, or a store such as OVMF_VARS.fd")
  .option("--json", "print them as JSON")
  .option("--export <out.fd>", "write them as a store that OVMF boots with")
  .option("--force", FORCE_HELP)
  .addHelpText("after", example("vars pc.json", "vars pc.json --export vars.fd"))
  .action(async (file, options) => finish((await import("./commands/vars.ts")).vars(file, options)));

program
  .command("image")
  .description("write a drive's FAT volume to a file, bypassing its lock")
  .argument("<machine>", "a saved machine")
  .argument("<drive>", "the name of one of its drives")
  .argument("<out.img>", "the file to write")
  .option("--file <path>", "write only this file of the volume")
  .option("--namespace <number>", "for an NVMe drive that has several")
  .option("--force", FORCE_HELP)
  .addHelpText("after", example("image pc.json sata-hdd disk.img"))
  .action(async (machine, drive, out, options) =>
    finish((await import("./commands/image.ts")).image(machine, drive, out, options)),
  );

program
  .option("--drive <name>", "put in a drive, by profile name or as a .json file; may be repeated", collect)
  .option("--pc <name>", PC_HELP)
  .option("--machine <file>", MACHINE_HELP)
  .option("--record <file>", RECORD_HELP)
  .allowExcessArguments()
  .addHelpText("after", example("--drive sata-hdd --drive sata-ssd"))
  .action(async (options) => {
    const [word] = program.args;
    const commands = program.commands.map((command) => command.name());
    if (word !== undefined) throw new InputError(`unknown command "${word}"${didYouMean(word, commands)}`);
    if (Object.keys(options).length === 0) finish(await (await import("./commands/home.tsx")).home());
    else finish(await (await import("./commands/play.tsx")).play(options));
  });

export async function main(argv: readonly string[]): Promise<void> {
  process.stdout.on("error", outputFailed);
  process.stderr.on("error", () => undefined);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof InputError) complain(error.message);
    else if (!(error instanceof CommanderError)) throw error;
    finish(error instanceof CommanderError && error.exitCode === 0 ? Exit.ok : Exit.badInput);
  }
}
