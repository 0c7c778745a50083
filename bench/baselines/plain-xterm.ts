// A page with xterm.js and nothing else.
import { Terminal } from "@xterm/xterm";

declare const document: { readonly body: never };

const terminal = new Terminal({ cols: 134, rows: 31 });
terminal.open(document.body);
terminal.write("ready");
