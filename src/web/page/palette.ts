import type { ITheme } from "@xterm/xterm";

/** The sixteen colours as edk2's graphics console paints them. */
const FIRMWARE_COLORS: ITheme = {
  black: "#000000",
  red: "#980000",
  green: "#009800",
  yellow: "#989800",
  blue: "#000098",
  magenta: "#980098",
  cyan: "#009898",
  white: "#989898",
  brightBlack: "#303030",
  brightRed: "#ff0000",
  brightGreen: "#00ff00",
  brightYellow: "#ffff00",
  brightBlue: "#0000ff",
  brightMagenta: "#ff00ff",
  brightCyan: "#00ffff",
  brightWhite: "#ffffff",
};

/** postlock's own text has the terminal's default colours. */
export const THEME: ITheme = {
  ...FIRMWARE_COLORS,
  background: "#000000",
  foreground: "#f0f0f0",
  cursor: "#f0f0f0",
  selectionBackground: "#ffffff60",
};
