/**
 * Runs every command that needs no terminal with Windows' own Node under wine, and with this Node, each in a folder
 * whose name has spaces. Both must give the same statuses, print the same and write the same files. It needs `wine`,
 * and `micromamba` to fetch conda-forge's build of Node, unless it is given the path of a node.exe.
 */
import { execFileSync, spawnSync } from "node:child_process";
import {
  closeSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };

const FILES = {
  "my files/first try.steps": '\ufeffdrives sata-hdd "own drive.json"\r\npower on\r\nkey Enter\r\nshell "lsblk"\r\n',
  "my files/own drive.json": readFileSync("disks/nvme-opal.json"),
  "my files/own pc.json": readFileSync("pcs/hazel.json"),
  "my files/own lesson.yaml": readFileSync("lessons/21-io-error.yaml"),
  "my files/Week 1.yaml": "title: Week 1\r\nlessons:\r\n  - own lesson.yaml\r\n  - tickets: 1\r\n",
  "my files/Setup.vfr": readFileSync("engine/firmware/admin-password/forms.vfr"),
  "my files/Setup.uni": readFileSync("engine/firmware/admin-password/forms.uni"),
  "boot.steps": "power on\n",
  ...Object.fromEntries(
    ["Zoë", "Ali"].map((trainee) => [
      `${trainee}.result.json`,
      JSON.stringify({
        format: "postlock-result",
        version: 1,
        course: "Week 1",
        seed: "week 1",
        trainee,
        attempts: [],
      }),
    ]),
  ),
};

/** The status that is expected, and the arguments between commas. Windows gets backslashes for the slashes. */
const RUNS = [
  [0, "--version"],
  [0, "help,run"],
  [0, "lessons"],
  [0, "lessons,--json"],
  [0, "lessons,--reset"],
  [0, "lessons,--check,my files/*.yaml"],
  [0, "drives"],
  [0, "pcs"],
  [0, "causes"],
  [0, "ticket,--seed,7,--level,2,--print"],
  [0, "encode,--pc,my files/own pc.json"],
  [0, "run,my files/first try.steps,--machine,my files/pc 1.json,--pc,my files/own pc.json,--json"],
  [0, "run,boot.steps,--machine,my files/pc 1.json,--trace,--event-log,boot log.bin"],
  [2, "run,-"],
  [2, "run,my files/missing.steps"],
  [2, "run,my files"],
  [0, "vars,my files/pc 1.json,--export,my vars.fd"],
  [0, "vars,my vars.fd,--json"],
  [0, "image,my files/pc 1.json,sata-hdd,my notes.txt,--file,notes.txt"],
  [0, "image,my files/pc 1.json,sata-hdd,my disk.img"],
  [1, "grade,my files/own lesson.yaml,boot.steps"],
  [0, "grade,my files/Week 1.yaml,Ali.result.json,Zoë.result.json,--csv,-o,my class.csv"],
  [0, "grade,my files/Week 1.yaml,*.result.json"],
  [0, "export,sleep,--format,html,-o,my handout.html"],
  [0, "export,my files/first try.steps,--format,svg,--animate,-o,my picture.svg"],
  [0, "export,sleep,--format,cast"],
  [2, "export,boot.steps,--format,svg,-o,./boot.steps"],
  [0, "forms,my files/Setup.vfr,--list"],
  [0, "web,--course,my files/Week 1.yaml,-o,my page.html"],
  [0, "web,--scorm,-o,my course.zip"],
  [2, "learn,sleep"],
  [2, "demo,sleep"],
  [2, "--drive,sata-hdd"],
];

/** These have no twin on Linux. */
const ON_WINDOWS = [
  ["exec,--machine,my files/pc 1.json,--,cmd", /Linux/],
  ["export,boot.steps,--format,svg,-o,BOOT.STEPS", /is being read/],
];

const root = mkdtempSync(join(tmpdir(), "postlock-"));
const env = { ...process.env, WINEDEBUG: "-all", WINEPREFIX: join(root, "wine"), XDG_STATE_HOME: join(root, "state") };

/** `wanted` is the path of a node.exe, or a major version. */
function windowsNode(wanted = process.versions.node.split(".")[0]) {
  execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  if (wanted.endsWith(".exe")) return resolve(wanted);
  const folder = join(root, "node");
  const from = ["--override-channels", "--channel", "conda-forge", "--platform", "win-64"];
  execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, ...from, `nodejs=${wanted}`]);
  return join(folder, "node.exe");
}

/** Under wine, Node can use its standard streams only if they are files. */
function system(name, [program, ...before], spelt) {
  const [installed, cwd] = ["Program Files", "Mein Büro"].map((folder) => join(root, name, folder));
  for (const part of [...manifest.files, "package.json"]) cpSync(part, join(installed, part), { recursive: true });
  mkdirSync(join(cwd, "my files"), { recursive: true });
  for (const [file, content] of Object.entries(FILES)) writeFileSync(join(cwd, file), content);
  const streams = ["in", "out", "err"].map((stream) => join(root, stream));
  writeFileSync(streams[0], "maple42\r\n");
  const run = (line) => {
    const stdio = streams.map((file, i) => openSync(file, i === 0 ? "r" : "w"));
    const args = [...before, ...[join(installed, "dist/cli.js"), ...line.split(",")].map(spelt)];
    const { status } = spawnSync(program, args, { cwd, env, stdio });
    stdio.forEach((each) => void closeSync(each));
    const [stdout, stderr] = streams.slice(1).map((file) => readFileSync(file, "utf8").replace(/\\+/g, "/"));
    return { status, stdout, stderr };
  };
  const files = () =>
    readdirSync(cwd, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name))]);
  return { run, files };
}

let faults = 0;
function report(what, isRight, ...evidence) {
  console.log(`${isRight ? "ok  " : "FAIL"}  ${what}`);
  if (isRight) return;
  faults++;
  for (const each of evidence) console.log(`      ${JSON.stringify(each).slice(0, 300)}`);
}

try {
  const windows = system("windows", ["wine", windowsNode(process.argv[2])], (arg) => arg.replaceAll("/", "\\"));
  const linux = system("linux", [process.execPath], String);
  for (const [status, line] of RUNS) {
    const [theirs, ours] = [windows.run(line), linux.run(line)];
    report(line, theirs.status === status && JSON.stringify(theirs) === JSON.stringify(ours), theirs, ours);
  }
  for (const [line, message] of ON_WINDOWS) {
    const result = windows.run(line);
    report(line, result.status === 2 && message.test(result.stderr), result);
  }
  const [theirs, ours] = [new Map(windows.files()), new Map(linux.files())];
  for (const name of new Set([...theirs.keys(), ...ours.keys()]))
    report(`the file ${name}`, ours.has(name) && theirs.get(name)?.equals(ours.get(name)));
  const tried = [...RUNS.map(([, line]) => line), ...ON_WINDOWS.map(([line]) => line)].map(
    (line) => line.split(",")[0],
  );
  const commands = linux.run("--help").stdout.match(/(?<=^ {2})[a-z]+(?= )/gm);
  report(
    "every command is tried",
    commands.every((name) => tried.includes(name)),
    commands,
  );
} finally {
  spawnSync("wineserver", ["--kill"], { env });
  rmSync(root, { recursive: true, force: true });
}
process.exitCode = Number(faults > 0);
