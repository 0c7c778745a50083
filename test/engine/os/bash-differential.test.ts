/** Gives the rescue OS's shell and a real bash the same lines. None of them names a device or a drive tool. */
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { scratch, tool } from "../../support/cli.ts";
import { rescue, shellAfter } from "../../support/shell.ts";

const FILES = String.raw`printf 'one\ntwo 2\nThree\n\nfour.four\nfive\n' > a.txt; printf 'one\ntwo 3' > b.txt; mkdir d; touch d/x d/y .hidden`;

const lines = (text: TemplateStringsArray) => text.raw[0].replaceAll("§", "$").replaceAll("´", "`").trim().split("\n");

const SAME = lines`
printf '[%s]' a\ b 'c  d' "e\"f" "g\h" '' "" a''b \$x "\$x" a#b #c
printf '[%s]' pa$word "pa$word" 'pa$word' pa$1x pa$ "pa$" $ a$% $0x$#
x='a  b'; printf '[%s]' $x "$x" §{x}y y$x $none "$none" ""$none §{#x} §{none:-c d}
x=' a '; printf '[%s]' b$x"c" $x$x "$x"$x
x=1; x+=2; y=$x; export z="$y 3"; unset x; printf '[%s]' "$x" $y "$z"
x=1; x=2 true; (x=3); echo 4 | read x; echo $x
printf '[%s]' $'\x32\x1e\x19' $'a\tb\101\e\\\'\q' $'a\0b'c $"d" | xxd -p
printf %s $'\xff\xc3\xa9\x80' | xxd -p; printf %s "$(printf '\377\0a\n\n')" | xxd -p
printf '[%s]' $(echo a  b) "$(echo a; echo b)" ´echo c´ "$(echo "$(echo d)")"
x=$(false); echo $?; x=1; echo $?; false | true; echo $?; ! true; echo $?
printf '[%s]' *.txt ?.t* [a-b].txt [!a].txt d/* */ * .h* no* '*'.txt \*.txt "a"* [ a[ []
x='*.txt'; printf '[%s]' $x "$x"; x='a\b'; printf '[%s]' $x
printf '[%s]' a{b,c}d {1..3} {c..a} {a} {} a,b '{a,b}' {x,y}{1,2} a{,b}
printf '[%s]' a~ '~' "~" \~ a=b
echo $((1 + 2 * 3)) $((2 ** 20 / 512)) $((0x10 + 010)) $((-7 % 3)) $(((1 + 1) << 4)); x=5; echo $((x - $x + none))
for x in a 'b c' *.txt; do echo "$x"; done; for x in; do echo no; done; echo $x
for i in 1 2 3 4; do if [ $i -eq 2 ]; then continue; elif [ $i = 4 ]; then break; else echo $i; fi; done
i=0; while [ $i -lt 3 ]; do i=$((i + 1)); done; until true; do :; done; echo $i
while read a b; do echo "$b/$a"; done < a.txt; read -r x <<< 'a\b'; echo "$x"
true && echo a || echo b; false && echo c || echo d; false || false && echo e
{ echo a; echo b >&2; } > out 2>&1; echo c >> out; cat out; echo d &> out; cat < out; cat out > out; wc -c < out
cat none 2>/dev/null; echo $?; (cd d; ls); ls d; sh -c 'echo $((1 + 1))'
[ -f a.txt ] && [ -d d ] && [ ! -e no ] && [ -z "" ] && test a != b && [ -s a.txt ]; echo $?; [ a = b ]
echo -n a; echo -e 'b\tc\x41\0102\101'; echo -E 'd\n'; echo -ne 'e\n'; echo -x --help -n
printf '%5s|%-5s|%.2s|%05d|%x|%02X|%o|%c|%%|%b\n' a b cde -42 255 10 8 xyz 'a\tb'; printf '%s-%s\n' 1 2 3; printf '%d\n' "'A" 0x10
printf '%064d' 0; printf '\x25s\045\n'; printf 'a\n' b
seq 3; seq 2 4; seq 10 -5 0; seq 0
head -n 2 a.txt; head -1 a.txt; tail -n 2 a.txt; tail -n +5 a.txt; head -c 5 a.txt; tail -c 3 b.txt; head -n -4 a.txt; tail -1 b.txt
wc a.txt; wc -l a.txt b.txt; cat a.txt | wc; cat a.txt | wc -w; wc -c < b.txt
cut -d' ' -f2 a.txt; cut -c2-3,5- a.txt; cut -d. -f1 a.txt
tr a-z A-Z < a.txt; tr -d '\n ' < a.txt; tr -cd '[:digit:]' < a.txt; tr -s e < a.txt; tr 'a-f' x < a.txt; echo a-b | tr -- -a 12
grep o a.txt; grep -c o a.txt; grep -vn o a.txt; grep -i three a.txt; grep -x one a.txt b.txt; grep -q no a.txt
grep -E '^(one|five)$|[[:digit:]]' a.txt; grep 'one\|five' a.txt; grep 'one|five' a.txt; grep 'e\{2\}' a.txt; grep -F . a.txt
grep -B1 -e two -e five a.txt; grep -n -A1 one a.txt; grep -C1 Three a.txt; grep -o 'f[a-z]*' a.txt; grep -w four a.txt; grep -m1 o a.txt
grep o none 2>/dev/null
cmp a.txt b.txt; echo $?; cmp a.txt a.txt; echo $?; head -c 4 a.txt | cmp - a.txt; head -c 5 a.txt | cmp a.txt -; cmp -n 8 a.txt b.txt
printf 'abc\0defg\1hi\tjk\n' | strings; sha256sum a.txt; echo | sha256sum
hexdump -C a.txt; hexdump -C -s 3 -n 20 a.txt; head -c 10000 /dev/zero | hexdump -C; xxd a.txt; echo 4142 | xxd -r -p
cp a.txt d; mv b.txt c.txt; mv d e; mkdir -p f/g/h; rmdir f/g/h; rm a.txt; cp -r e f; echo * e/* f/*/*; echo a | tee t; cat t
`;

describe.skipIf(!["bash", "xxd", "hexdump", "strings"].map(tool).every(Boolean))("as bash does", () => {
  test.each(SAME)("%s", (line) => {
    const options = { cwd: scratch(), encoding: "utf8", env: { PATH: process.env.PATH, LC_ALL: "C" } };
    const real = spawnSync("bash", ["-c", `exec 2>&1; ${FILES}; ${line}`, "bash"], options);
    const { run } = shellAfter(rescue("sata-ssd"));
    run(`cd; ${FILES}`);
    // In the C locale, cmp speaks of a char.
    expect(run(line)).toMatchObject({
      output: real.stdout.replaceAll("differ: char", "differ: byte").replaceAll("bash: line 1:", "sh:"),
      exit: real.status,
    });
  });
});

test.each(lines`
pa!ss
"pa!ss"
pa&ss
§{x%y}
§{x[0]}
$RANDOM
$-
{a,'b'}
{01..10}
~someone
<(echo)
$((x++))
$(case a in a) ;; esac)
"open
$(
pw; f() { :; }
pw; [[ a ]]
pw 3> x
pw << END
`)("what is not simulated never reaches a drive: %s", (word) => {
  const { events, reports } = shellAfter(rescue("sata-ssd")).andThen(
    `shell ${JSON.stringify(`hdparm --security-set-pass ${word} /dev/sda`)}`,
  );
  expect(reports[0]).toMatchObject({
    exit: 2,
    output: expect.stringMatching(/^sh: .*(not simulated|syntax error|not closed)/),
  });
  expect(events.filter(({ type }) => type === "command")).toEqual([]);
});

test.each([
  ["while true; do :; done", "may run 2000 commands"],
  [`x='sh -c "$x"'; sh -c "$x"`, "nested too deeply"],
  ["x=a; while true; do x=$x$x; done", "a word of more than"],
  ["echo {1..99}{1..99}", "more than 4096 words"],
  ["cat /dev/zero", "too much for the screen"],
  ["cat /dev/zero > /tmp/x", "No space left on device"],
  ["sha256sum /dev/sda", "more than 64 MiB"],
  [`echo ${"$(".repeat(33)}`, "more than 32 brackets"],
  [`echo ${"$(echo a)".repeat(32)}`, "a".repeat(32)],
  [`echo ${"a".repeat(40)}b | grep -cE '^(a+)+$'`, "0"],
])("a line has limits: %s", (line, message) => {
  expect(shellAfter(rescue("sata-ssd")).run(line).output).toContain(message);
});
