/** The least that a program in a terminal can do: echo a key. */
if (process.stdin.isTTY) {
  process.stdin.setRawMode(true).on("data", (key) => process.stdout.write(key));
  process.stdout.write("ready");
}
