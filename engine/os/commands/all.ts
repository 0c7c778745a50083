import { didYouMean } from "../../efi/suggest.ts";
import { NO_SUCH_COMMAND } from "../../efi/terminal/command.ts";
import { CommandError } from "../command-error.ts";
import type { Command, Process } from "../process.ts";
import { BUILTINS } from "./builtins.ts";
import { BYTE_COMMANDS } from "./bytes.ts";
import { cryptsetup } from "./cryptsetup/cryptsetup.ts";
import { dd } from "./dd.ts";
import { efibootmgr } from "./efibootmgr.ts";
import { postlock } from "./encode.ts";
import { FILE_COMMANDS } from "./files.ts";
import { egrep, grep } from "./grep.ts";
import { hdparm } from "./hdparm/hdparm.ts";
import { DUMP_COMMANDS } from "./hexdump.ts";
import { lsblk } from "./lsblk.ts";
import { mkfsFat } from "./mkfs.ts";
import { MOUNT_COMMANDS } from "./mount.ts";
import { nvme } from "./nvme/nvme.ts";
import { PARTITION_COMMANDS } from "./partitions.ts";
import { PRINT_COMMANDS } from "./printf.ts";
import { linuxpba } from "./sedutil/linuxpba.ts";
import { sedutil } from "./sedutil/sedutil.ts";
import { smartctl } from "./smartctl.ts";
import { SYSTEM_COMMANDS } from "./system.ts";
import { TEST_COMMANDS } from "./test.ts";
import { TEXT_COMMANDS } from "./text.ts";
import { tr } from "./tr.ts";
import { WIPE_COMMANDS } from "./wipe.ts";

/** What people reach for on a real rescue system, and should not be told is a typing mistake. */
const REAL_ELSEWHERE = (
  ". alias apt apt-get awk badblocks base64 cfdisk chmod curl date dnf du eval exec exit find fsck fsck.fat fstrim gdisk gzip id lsscsi " +
  "logout lspci lsusb modprobe nano nwipe od pacman parted pv sed set sg_format sg_inq sg_raw sg_sanitize " +
  "sgdisk source udevadm uname vi vim watch wget xargs yes"
).split(" ");

const OVERVIEW = [
  "Drives   lsblk  blkid  fdisk  df  mount  umount  partprobe  smartctl  dmesg",
  "Security hdparm (ATA)  sedutil-cli (Opal and Pyrite)  nvme  cryptsetup",
  "         linuxpba  postlock encode",
  "Erasing  dd  shred  wipefs  blkdiscard  mkfs.fat",
  "Checking hexdump  xxd  strings  cmp  sha256sum",
  "Files    ls  cat  cp  mv  rm  mkdir  touch  cd  pwd  gunzip",
  "Text     echo  printf  grep  head  tail  tr  cut  wc  tee  less",
  "Power    reboot  poweroff  shutdown  systemctl suspend  rtcwake  efibootmgr",
  "",
  '"help hdparm" explains one command. Each readable drive is under /mnt.',
  "Block SID is turned off by: echo 97 > /sys/class/tpm/tpm0/ppi/request",
  "Tab completes, Up recalls, PageUp scrolls back. The shell behaves as bash",
  "does, so put a password with $ ! * or spaces in single quotes.",
];

export function helpFor({ usage, summary, details = [] }: Command): string[] {
  return [`${usage}: ${summary}`, ...details];
}

const NO_MANUAL = 16;

const help: Command = {
  usage: "help [COMMAND]",
  summary: "list the commands, or explain one",
  run: ({ args: [name], print }) => print(...(name === undefined ? OVERVIEW : helpFor(commandNamed(name)))),
};

const man: Command = {
  usage: "man COMMAND",
  summary: "explain a command as it is simulated here",
  run({ args, print, printError }: Process): number {
    const name = args.at(-1);
    // The real manual has a page for each of nvme's subcommands.
    const command = COMMANDS.get(name ?? "") ?? COMMANDS.get(name?.replace(/-.*/, "") ?? "");
    if (command) print(...helpFor(command));
    else printError(name === undefined ? "What manual page do you want?" : `No manual entry for ${name}`);
    if (name === undefined) return 1;
    return command ? 0 : NO_MANUAL;
  },
};

const which: Command = {
  usage: "which COMMAND",
  summary: "show where a command is",
  run({ args, print }: Process): number {
    const found = args.filter((name) => COMMANDS.has(name));
    print(...found.map((name) => `/usr/bin/${name}`));
    return Number(found.length < Math.max(1, args.length));
  },
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({
    ...BUILTINS,
    ...BYTE_COMMANDS,
    ...DUMP_COMMANDS,
    ...FILE_COMMANDS,
    ...MOUNT_COMMANDS,
    ...PARTITION_COMMANDS,
    ...PRINT_COMMANDS,
    ...SYSTEM_COMMANDS,
    ...TEST_COMMANDS,
    ...TEXT_COMMANDS,
    ...WIPE_COMMANDS,
    ...{
      cryptsetup,
      dd,
      efibootmgr,
      egrep,
      grep,
      hdparm,
      help,
      linuxpba,
      lsblk,
      man,
      nvme,
      postlock,
      smartctl,
      tr,
      which,
    },
    "mkfs.fat": mkfsFat,
    "mkfs.vfat": mkfsFat,
    "sedutil-cli": sedutil,
  }),
);

/** How-tos run a tool from the folder that they downloaded it to, or by its full path. */
export function plainName(word: string): string {
  return word.replace(/^(\.|(\/usr(\/local)?)?\/s?bin)\//, "");
}

export function commandNamed(word: string): Command {
  const name = plainName(word);
  const command = COMMANDS.get(name);
  if (command) return command;
  if (name.startsWith("mkfs"))
    throw new CommandError("this command is not simulated here; mkfs.fat is", NO_SUCH_COMMAND);
  if (REAL_ELSEWHERE.includes(name))
    throw new CommandError('this command is not simulated here; "help" lists those that are', NO_SUCH_COMMAND);
  throw new CommandError(
    `command not found, or not simulated here${didYouMean(name, [...COMMANDS.keys()])}`,
    NO_SUCH_COMMAND,
  );
}
