import { describe, expect, test } from "vitest";
import { PROFILES } from "../../../engine/machine/profiles.ts";
import { foresee } from "../../../engine/training/coach/coach.ts";
import { maskedCommand } from "../../../engine/training/inspector/command-line.ts";
import { enter, POWER_CYCLE } from "../../support/script.ts";
import { rescue, shellAfter } from "../../support/shell.ts";

const PSID = PROFILES["nvme-opal"].psid;
const both = () => shellAfter(rescue("sata-ssd", "nvme-opal"));
const opal = () => shellAfter(rescue("nvme-opal"));
const OWN = "sedutil-cli --initialsetup cedar55 /dev/nvme0 && sedutil-cli --enablelockingrange 0 cedar55 /dev/nvme0";

test.each([
  ["sudo -i; pwd", 0, /^\/root\n$/],
  ["lsblk -o NAME,SERIAL,MODEL", 0, /^NAME +SERIAL +MODEL\nsda +LS50C90M1184 Larch S500\n└─sda1\n/],
  ["lsblk -dno name,rota,size -b", 0, /^sda +0 500107862016\nnvme0n1 0 \d+\n$/],
  ["lsblk -f /dev/sda", 0, /└─sda1 vfat +FAT16 DATA +[\dA-F]{4}-[\dA-F]{4} \/mnt\/sda/],
  [
    "blkid",
    0,
    /^\/dev\/sda1: LABEL="DATA" UUID=".{9}" BLOCK_SIZE="512" TYPE="vfat" PARTLABEL="DATA" PARTUUID=".{36}"\n\/dev\/nvme0n1p1/,
  ],
  ["blkid -s TYPE -o value /dev/sda1; blkid /dev/sdq", 2, /^vfat\n$/],
  [
    "fdisk -l /dev/sda",
    0,
    /^Disk \/dev\/sda: 465\.76 GiB, 500107862016 bytes, 976773168 sectors\n.*\/dev\/sda1 2048 +67583 65536 +32M/s,
  ],
  ["df -h /mnt/sda", 0, /\n\/dev\/sda1 +32M +\S+ +32M +1% +\/mnt\/sda\n$/],
  [
    "mount /dev/sda1 /mnt && cat /mnt/notes.txt /mnt/sda/todo.txt > /dev/null && umount /mnt && ls /mnt",
    0,
    /^nvme0n1\nsda\n$/,
  ],
  ["mount -o ro /dev/sda1 /media; touch /media/x; wipefs -a /dev/sda", 1, /Read-only.*Device or resource busy/s],
  ["mount /dev/sda /mnt", 32, /wrong fs type/],
  ["umount /mnt", 32, /^umount: \/mnt: not mounted\.\n$/],
  ["umount /dev/sda1; mount | grep -c sda; ls /mnt/sda > /dev/null; mount | grep -c sda", 0, /^0\n1\n$/],
  ["hdparm -i /dev/sda", 0, /Model=Larch S500, FwRev=PL01, SerialNo=LS50C90M1184/],
  ["hdparm -I /dev/sda | less", 0, /not\tfrozen/],
  ["nvme id-ns /dev/nvme0 --namespace-id=1 -H", 0, /Data Size: 512 bytes/],
  ["nvme sanitize /dev/nvme0 -a start-block-erase; sleep 60; nvme sanitize-log /dev/nvme0", 0, /\(SPROG\) : +32768/],
  ["nvme sanitize /dev/nvme0", 1, /Invalid Sanitize Action/],
  [
    "sedutil-cli --isValidSED /dev/nvme0; sedutil-cli --isValidSED /dev/sda",
    0,
    /nvme0 SED -2- Alder.*\n.*sda NO --- Larch/,
  ],
  ["sedutil-cli --printDefaultPassword /dev/nvme0", 0, /^MSID: \w+/],
  [`${OWN}; sedutil-cli --listLockingRange 0 cedar55 /dev/nvme0`, 0, /LR0 Begin 0 for 0\n +RLKEna = Y/],
  [`${OWN}; sedutil-cli --PSIDrevertAdminSP ${PSID} /dev/nvme0`, 0, /revertTper completed/],
  ["hexdump /dev/sda > /dev/null", 0, /only 1024 bytes were read/],
  ["hexdump -C < /dev/sda | egrep -c 'quarterly|figures'", 0, /^[12]\n$/],
  ["echo a | grep -P a", 2, /-P is not simulated/],
  ["dd if=/dev/zero of=/dev/sdq count=1", 1, /No such device/],
  ["echo 1 > /sys/block/sda/device/delete", 1, /not simulated.*workbench/],
  ["cat /proc/partitions /proc/mdstat", 1, /32768 sda1\n.*or not simulated/s],
  ["hdparm -z /dev/sda; hdparm -I /dev/sda", 0, /re-reading.*\t {4}\tSecurity Mode feature set/s],
  ["efibootmgr", 0, /^BootOrder: 0000,0001\nBoot0000\* /],
  ["efibootmgr -o 1,0 | head -1; efibootmgr -o 9", 8, /^BootOrder: 0001,0000\n.*does not exist/],
  ["man hdparm", 0, /--security-unlock/],
  ["man awk", 16, /^No manual entry for awk/],
  ["history", 0, /^ {4}1 {2}history\n$/],
  [
    "time sleep 90; rtcwake -m mem -s 9; dmesg -T | tail -1",
    0,
    /real\t1m30\.000s.*\[Mon Jun {2}1 00:01:30 2026\] PM: suspend exit/s,
  ],
  ["dd if=/dev/zero of=/mnt/sda/fill bs=1M; df /mnt/sda", 0, /No space left.* 0 +100%/s],
  ["cryptsetup luksFormat /dev/sda1", 1, /software encryption is not simulated/],
  ["echo MaPle42 | postlock encode --pc hazel", 0, /^hex:321e19261205030{50}\n$/],
])("%s", (line, exit, output) => {
  expect(both().run(line)).toMatchObject({ exit, output: expect.stringMatching(output) });
});

test.each([
  ["shutdown -h now", "off"],
  ["shutdown -r now", "prompt"],
  ["systemctl -i suspend", "sleep"],
  ["echo mem | sudo tee /sys/power/state", "sleep"],
  ["sudo sh -c 'echo -n mem > /sys/power/state'", "sleep"],
  ["while true; do poweroff; done", "off"],
])("after %s the phase is %s", (line, phase) => {
  const { run, machine } = both();
  run(line);
  expect(machine.phase).toBe(phase);
});

test("light sleep shows in the state", () => {
  const { run, machine, andThen } = both();
  run("echo freeze > /sys/power/state");
  expect(machine.state().lightSleep).toBe(true);
  expect(andThen("wake ; sleep").machine.state().lightSleep).toBe(false);
});

test.each([
  ["rtcwake -m mem -s 10", true],
  ["rtcwake -m freeze -s 10", false],
  ["echo s2idle > /sys/power/mem_sleep; rtcwake -m mem -s 10", false],
])("%s cuts the drives' power: %s", (line, cut) => {
  const { run } = opal();
  expect(run(`${OWN}; ${line}; sedutil-cli --query /dev/nvme0`).output).toContain(`Locked = ${cut ? "Y" : "N"}`);
});

describe.each(["sata-hdd", "sata-opal", "scsi-opal", "nvme-opal", "sata-ssd usb", "nvme-opal usb"])(
  "all of %s",
  (how) => {
    const [drive] = how.split(" ");
    const path = how === "nvme-opal" ? "/dev/nvme0n1" : "/dev/sda";
    const start = () => shellAfter(`${rescue(drive)} ; attach ${how}`);

    test("can be searched, zeroed and checked", () => {
      const { run } = start();
      expect(run(`strings ${path} | grep -c quarterly`).output).toBe("1\n");
      expect(run(`cmp /dev/zero ${path}`).output).toContain("differ: byte 449,");
      expect(run(`dd if=/dev/zero of=${path} bs=4M`)).toMatchObject({
        exit: 1,
        output: expect.stringContaining("No space left"),
      });
      expect(run(`cmp /dev/zero ${path}`).output).toContain(`EOF on ${path}`);
      run(`echo x | dd of=${path} seek=123456789`);
      expect(run(`cat ${path} | hexdump -C`).output).toMatch(
        /^0{8} {2}00 .*\n\*\neb79a2a00 {2}78 0a .*\n.*\n\*\n\w+\n$/,
      );
    });

    test("can be shredded", () => {
      const { run } = start();
      expect(run(`shred -v -n 1 ${path}`)).toMatchObject({ exit: 0, output: `shred: ${path}: pass 1/1 (random)...\n` });
      expect(run(`grep -ac quarterly ${path}`).output).toBe("0\n");
    });
  },
);

describe("Ctrl+C", () => {
  test("stops dd and the rest of its line, and what was written stays", () => {
    const { answer, andThen, run } = shellAfter(rescue("sata-hdd"));
    answer("dd if=/dev/zero of=/dev/sda bs=1M status=progress; echo done");
    expect(andThen("wait 99").screen).toContain("15000000000 bytes (15 GB, 14 GiB) copied, 100 s, 150 MB/s");
    const event = andThen("key Ctrl+C").events.find(({ type }) => type === "shell-command");
    expect(event).toMatchObject({ exit: 130, output: expect.stringMatching(/^\^C\n.*records out\n.*MB\/s\n$/s) });
    expect(run("cmp /dev/zero /dev/sda").output).toMatch(/differ: byte 2000\d{9},/);
  });

  test("leaves in a file what was written to it until then", () => {
    const { answer, andThen, run } = shellAfter(rescue("sata-hdd"));
    answer("{ echo before; sleep 60; echo after; } > /tmp/log");
    andThen("key Ctrl+C");
    expect(run("cat /tmp/log").output).toBe("before\n");
  });

  test("does not stop an ATA erase", () => {
    const { answer, andThen } = shellAfter(rescue("sata-hdd"));
    answer("hdparm --security-set-pass a /dev/sda; hdparm --security-erase a /dev/sda");
    expect(andThen("key Ctrl+C").machine.busySeconds).toBeGreaterThan(0);
  });

  test("leaves a question, and sends nothing", () => {
    const { answer, andThen, machine } = both();
    answer("hdparm --security-prompt-for-password --security-set-pass /dev/sda");
    expect(andThen('type "secret"').screen).toMatch(/Please enter the drive password: *$/m);
    andThen("key Ctrl+C ; expect fail");
    expect(machine.state().drives[0].ata.enabled).toBe(false);
  });
});

test("hdparm asks for a password", () => {
  const { answer, run } = both();
  expect(answer("hdparm --security-prompt-for-password --security-set-pass /dev/sda", "a $b!").exit).toBe(0);
  expect(run("hdparm --security-disable 'a $b!' /dev/sda").exit).toBe(0);
});

describe("sedutil", () => {
  test("a user unlocks only once enabled and admitted", () => {
    const { run } = opal();
    const unlock = "sedutil-cli --setLockingRange 0 RW User1 birch66 /dev/nvme0";
    run(`${OWN}; sedutil-cli --setPassword cedar55 User1 birch66 /dev/nvme0`);
    expect(run(unlock).output).toContain("Session start failed");
    expect(run(`sedutil-cli --enableUser cedar55 User1 /dev/nvme0; ${unlock}`).output).toContain(
      "setLockingRange Failed",
    );
    expect(run(`sedutil-cli --addUserToLockingACEs User1 cedar55 /dev/nvme0; ${unlock}`).exit).toBe(0);
  });

  test("a PC that does not ask boots the pre-boot image, which unlocks and restarts", () => {
    const { run, andThen } = opal();
    run(`${OWN}; gunzip /usr/sedutil/*.gz; sedutil-cli --loadPBAimage cedar55 /usr/sedutil/*.img /dev/nvme0`);
    expect(andThen("swap-pc hazel ; power on ; key Enter").screen).toContain("unlock OPAL drives");
    expect(andThen(`${enter("wrong")} ; key Enter`).screen).toContain("unlock OPAL drives");
    andThen(`${enter("cedar55")} ; key Enter`);
    expect(run("cat /mnt/nvme0n1/notes.txt").output).toContain("quarterly");
  });
});

describe("cryptsetup", () => {
  const FORMAT = ["cryptsetup luksFormat --hw-opal-only /dev/nvme0n1p1", "YES", "pass", "pass", "admin", "admin"];
  const OPEN = "echo pass | cryptsetup open /dev/nvme0n1p1 vault";
  const withFile = () => {
    const pc = opal();
    expect(pc.answer(...FORMAT).exit).toBe(0);
    expect(
      pc.run(`${OPEN} && mkfs.fat /dev/mapper/vault && mount /dev/mapper/vault /media && echo kept > /media/f`).exit,
    ).toBe(0);
    return pc;
  };

  test("the range stays open through sleep, and locks when it is closed", () => {
    const { run, machine } = withFile();
    expect(run("rtcwake -m mem -s 1 > /dev/null; cat /media/f").output).toBe("kept\n");
    expect(run("cryptsetup status vault; cryptsetup luksDump /dev/nvme0n1p1").output).toMatch(/is in use.*hw-opal/s);
    expect(run("cryptsetup close vault")).toMatchObject({ exit: 5, output: "Device vault is still in use.\n" });
    expect(run("umount /media; cryptsetup close vault; blkid -s TYPE -o value").output).toBe("crypto_LUKS\n");
    expect(machine.state().drives[0].locked).toBe(true);
  });

  test("it opens after a power cycle, for the right passphrase only", () => {
    const { run, answer, andThen } = withFile();
    andThen(`detach nvme-opal ; ${POWER_CYCLE} ; key Enter ; attach nvme-opal`);
    expect(answer("cryptsetup open /dev/nvme0n1p1 vault", "a", "b", "c").exit).toBe(2);
    expect(run(`${OPEN} && mount /dev/mapper/vault /media && cat /media/f`).output).toBe("kept\n");
  });

  test("erase needs the Admin password, and leaves nothing to read", () => {
    const { run } = withFile();
    run("umount /media; cryptsetup close vault");
    expect(run("echo pass | cryptsetup erase /dev/nvme0n1p1")).toMatchObject({
      exit: 2,
      output: "Incorrect OPAL Admin key.\n",
    });
    expect(run("echo admin | cryptsetup erase /dev/nvme0n1p1 && strings /dev/nvme0n1 | grep -c kept").output).toBe(
      "0\n",
    );
  });

  test("Block SID stops it", () => {
    const { answer } = shellAfter("drives nvme-opal ; power on ; key Enter");
    expect(answer(...FORMAT).output).toContain("Cannot setup OPAL segment.");
  });

  test("a small yes is no", () => {
    expect(opal().answer(FORMAT[0], "yes").output).toContain("Operation aborted.");
  });
});

test("nvme sed takes a drive, locks and unlocks it, and gives it back with its data", () => {
  const { answer, run } = opal();
  expect(answer("nvme sed initialize /dev/nvme0n1", "short").output).toContain("not long enough");
  expect(answer("nvme sed initialize /dev/nvme0n1", "cedar555", "cedar555").exit).toBe(0);
  expect(run("nvme sed lock /dev/nvme0n1; partprobe /dev/nvme0n1").output).toContain("Input/output error");
  expect(answer("nvme sed unlock -k /dev/nvme0n1", "wrong555").output).toContain("Host Not Authorized");
  expect(answer("nvme sed password /dev/nvme0n1", "cedar555", "birch666", "birch666").exit).toBe(0);
  expect(answer("nvme sed unlock -k /dev/nvme0n1 && nvme sed revert /dev/nvme0n1", "birch666", "birch666").exit).toBe(
    0,
  );
  expect(run("nvme sed discover /dev/nvme0n1; cat /mnt/nvme0n1/notes.txt").output).toMatch(/Enabled +: no.*quarterly/s);
});

test.each([
  ["dd if=/dev/zero of=/dev/sda", true],
  ["dd if=/dev/sda of=/tmp/x", false],
  ["for d in /dev/sd?; do sudo shred $d; done", true],
  ["cat /dev/zero > /dev/sda", true],
  ["sudo sh -c './hdparm --sanitize-block-erase /dev/sda'", true],
  ["wipefs /dev/sda", false],
  ["echo $(cryptsetup erase /dev/sda)", true],
])("the coach's warning before %s: %s", (line, warns) => {
  expect(Boolean(foresee(both().andThen(`type ${JSON.stringify(line)}`).machine))).toBe(warns);
});

test.each([
  "PW=secret",
  "export PW='a secret'; hdparm --security-unlock $PW /dev/sda",
  "echo -n secret | cryptsetup open /dev/sda1 x",
  "printf '%s' secret | postlock encode",
  "cryptsetup open /dev/sda1 x <<< secret",
  "sedutil-cli --setLockingRange 0 RW User1 secret /dev/sda",
  "sh -c 'hdparm --security-unlock secret /dev/sda'",
  "hdparm --security-unlock $(echo secret) /dev/sda",
  "for pw in secret other; do hdparm --security-unlock $pw /dev/sda; done",
])("the inspector hides the password in %s", (command) => {
  expect(maskedCommand({ command, exit: 0 })).not.toContain("secret");
});
