/** Mouse and touch. xterm.js is never asked to report them, so dragging the mouse always selects text. */
import type { Send } from "./keys.ts";
import type { Screen } from "./screen.ts";

/** Up to this far, a press that moves is still a click. */
const SLIP_PX = 8;

/** How far a wheel or a finger goes for one notch. A mouse's own notch is at least as far. */
const NOTCH_PX = 40;

export function listenToPointer(screen: Screen, send: Send): void {
  const { place, xterm } = screen;
  let pressed: PointerEvent | undefined;
  let [fingerY, turned] = [0, 0];

  const turn = (event: MouseEvent, distance: number): void => {
    turned = Math.sign(distance) === Math.sign(turned) ? turned + distance : distance;
    const at = screen.cellAt(event);
    if (!at || Math.abs(turned) < NOTCH_PX) return;
    send([{ type: "wheel", ...at, by: turned > 0 ? 1 : -1 }]);
    turned = 0;
  };
  const turnWheel = (event: WheelEvent): void => {
    // With Ctrl, the wheel zooms.
    if (event.ctrlKey) return;
    event.stopPropagation();
    turn(event, event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : NOTCH_PX));
  };
  xterm.attachCustomWheelEventHandler(() => false);
  place.addEventListener("wheel", turnWheel, { capture: true, passive: true });

  place.addEventListener("pointerdown", (event) => {
    pressed = event.isPrimary && event.button === 0 ? event : undefined;
    fingerY = event.clientY;
    // A tablet's own keyboard would cover half of the screen at every tap.
    if (xterm.textarea) xterm.textarea.inputMode = event.pointerType === "touch" ? "none" : "text";
  });
  place.addEventListener("pointermove", (event) => {
    if (!pressed || event.pointerType !== "touch") return;
    turn(pressed, fingerY - event.clientY);
    fingerY = event.clientY;
  });
  place.addEventListener("pointerup", (event) => {
    const isClick = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) <= SLIP_PX;
    const at = pressed && screen.cellAt(pressed);
    pressed = undefined;
    xterm.focus();
    if (!isClick || !at) return;
    // The second of two clicks has selected a word.
    xterm.clearSelection();
    send([{ type: "click", ...at }]);
  });
}
