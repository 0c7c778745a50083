import { describe, expect, test } from "vitest";
import { FIRMWARE_SHELL, play, shellLines } from "../../support/script.ts";

const START = `drives sata-hdd usb-stick ; power on ; ${FIRMWARE_SHELL} ; shell "fs0:"`;
const last = (...lines) => play(`${START} ; ${shellLines(...lines)}`).reports.at(-1);
/** In the rescue OS, after these lines in the firmware's shell. */
const seenFromOs = (lines, command) =>
  play(`${START} ; ${shellLines(...lines)} ; reset ; key Enter ; ${shellLines(command)}`).reports.at(-1).output;

describe("mkdir makes every directory on the way", () => {
  test.each([
    [["mkdir a\\b\\c", "cp todo.txt a\\b\\c", "ls \\a\\b\\c"], /todo.txt/],
    [["mkdir EFI"], /Access Denied/],
    [["mkdir todo.txt\\a"], /Not Found/],
    [["mkdir fv0:a"], /Write Protected/],
    [["mkdir a*b"], /Invalid Parameter/],
  ])("%j", (lines, output) => expect(last(...lines).output).toMatch(output));
});

describe("mv renames and moves", () => {
  test.each([
    [['mv todo.txt "A long name.txt"', 'type "a long name.txt"'], /forget it/],
    [["mv todo.txt TODO.TXT", "ls"], /^(?!.*todo).*TODO.TXT/s],
    [["mv todo.txt EFI", "type todo.txt"], /Not Found/],
    [["mkdir a", "mv EFI a", "ls a\\EFI\\BOOT"], /BOOTX64/],
    [["mv todo.txt notes.txt"], /Access Denied/],
    [["mv EFI EFI\\BOOT"], /Invalid Parameter/],
    [["mv todo.txt fs1:a.txt"], /Unsupported/],
    [["mv \\ a"], /Access Denied/],
    [["mv todo.txt nowhere\\"], /Not Found/],
    [["mv todo.txt EFI\\", "ls EFI"], /todo.txt/],
    [["mv todo.txt fs0:\\EFI\\", "mv EFI\\todo.txt fs0:\\", "ls"], /todo.txt/],
    [["mkdir dir", "mv dir DIR", "ls"], /<DIR> {2}DIR/],
  ])("%j", (lines, output) => expect(last(...lines).output).toMatch(output));

  test("as the OS sees", () =>
    expect(seenFromOs(["mkdir a", "mv todo.txt a\\b.txt"], "cat /mnt/sda/a/b.txt")).toContain("forget it"));
});

describe("attrib shows and sets attributes, which hold", () => {
  test.each([
    [["attrib +r +h -a todo.txt"], /^ {3}HR fs0:\\todo.txt/],
    [["attrib +r todo.txt", "rm todo.txt"], /Access Denied/],
    [["attrib +r todo.txt", "echo x > todo.txt"], /Access Denied/],
    [["attrib +r todo.txt", "attrib -r todo.txt", "rm todo.txt"], /Deleted/],
    [["attrib +s todo.txt", "mv todo.txt b", "echo x >> b", "attrib b"], /^ AS/],
    [["attrib +h EFI", "ls"], /^(?!.*EFI).*notes/s],
    [["attrib +h EFI", "ls -a"], /<DIR> {2}EFI/],
    [["attrib +x todo.txt"], /Invalid Parameter/],
  ])("%j", (lines, output) => expect(last(...lines).output).toMatch(output));
});

describe("redirection writes lines in UCS-2 or ASCII", () => {
  test.each([
    [["echo a > f", "echo b >> f"], "fffe61000d000a0062000d000a00"],
    [["echo a >a f", "echo b >> f"], "610d0a620d0a"],
    [["echo a long line > f", "echo b >a f"], "620d0a"],
    [["echo a>f", "echo b >>a f"], "fffe61000d000a0062000d000a00"],
    [['echo "a > b" >a f'], "61203e20620d0a"],
  ])("%j", (lines, hex) => expect(seenFromOs(lines, "xxd -p /mnt/sda/f").trim()).toBe(hex));

  test.each(["echo x 2> f", "echo x > f > g"])("and refuses %s, without making a file", (line) => {
    expect(last(line).output).toBe("echo: Invalid Parameter\n");
    expect(last(line, "type f").output).toContain("Not Found");
  });

  test("and leaves errors on the screen", () => {
    expect(last("ls nothing > f").output).toBe("ls: Not Found\n");
    expect(last("ver > f", "type f").output).toContain("Firmware: postlock 1");
  });
});

describe("startup.nsh is offered when the shell starts", () => {
  const script = (redirection) =>
    ["@echo one", "# a comment", "echo -off", "echo two"].map(
      (line) => `echo "${line}" ${redirection} fs1:startup.nsh`,
    );
  const AGAIN =
    'shell "exit" ; open "Boot Manager" ; open "Firmware Shell" ; expect "Press ESC to skip fs1:startup.nsh"';

  test.each([">>", ">>a"])("and is read when it was written with %s", (redirection) => {
    const { reports } = play(`${START} ; ${shellLines(...script(redirection))} ; ${AGAIN} ; key Enter`);
    expect(reports.at(-1).output).toBe("one\nfs1:\\> echo -off\ntwo\n");
  });

  test("and Esc skips it", () =>
    expect(play(`${START} ; ${shellLines(...script(">>"))} ; ${AGAIN} ; key Esc`).screen).not.toContain("two"));

  test("and a script that runs itself is stopped", () =>
    expect(last("echo @a.nsh > a.nsh", "a.nsh")).toMatchObject({ exit: 1, output: "a.nsh: Out Of Resources\n" }));
});

describe("memory, the ROM and short names are devices too", () => {
  test.each([
    [["type a0xFFE00028:4"], /^_FVH/],
    [["type a0x1000:4"], /Not Found/],
    [["cp todo.txt a0xFFE00000:0x10"], /Write Protected/],
    [["cp l0: rom.fd", "ls rom.fd"], /4096 {2}rom.fd/],
    [["type B0:1"], /EFI PART/],
    [["ls f0:"], /Not Found/],
    [["vol"], /^Volume DATA: \d+ bytes/],
  ])("%j", (lines, output) => expect(last(...lines).output).toMatch(output));
});
