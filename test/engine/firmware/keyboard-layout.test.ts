import { describe, expect, test } from "vitest";
import { DEVICE_MANAGER, enableOpal, enter, POWER_CYCLE, play, setHddPassword } from "../../support/script.ts";

const layout = (name) => `${DEVICE_MANAGER} ; open "Keyboard Layout" ; open "Layout" ; open "${name}"`;

describe("the keyboard layout", () => {
  test("is last in the Device Manager, shows what it does at once, and is kept in flash", () => {
    const { screen, andThen } = play(`power on ; ${DEVICE_MANAGER}`);
    expect(screen.match(/► \w[\w ]*\w/g).at(-1)).toBe("► Keyboard Layout");
    andThen(
      `reset ; ${layout("French")} ; expect "azerty" ; ${POWER_CYCLE} ; ${DEVICE_MANAGER} ; open "Keyboard Layout" ; expect "<French>"`,
    );
  });

  test.each([
    ["sata-hdd", setHddPassword],
    ["nvme-opal", enableOpal],
  ])("decides whether the password of %s is accepted", (drive, lock) => {
    const changed = `drives ${drive} ; power on ; ${lock("lazy")} ; ${layout("German")} ; ${POWER_CYCLE}`;
    const opens = (steps) => play(`${changed} ; ${steps}`).machine.phase === "prompt";
    expect([enter("lazy"), enter("layz"), `keyboard de ; ${enter("lazy")}`].map(opens)).toEqual([false, true, true]);
  });

  test("lets a German keyboard type its own letters", () => {
    const set = `drives sata-hdd ; keyboard de ; power on ; ${layout("German")} ; reset ; ${setHddPassword("grün@")}`;
    const { machine, events } = play(`${set} ; ${POWER_CYCLE} ; ${enter("grün@")}`);
    expect([machine.phase, events.some(({ type }) => type === "key-misread")]).toEqual(["prompt", false]);
  });

  test("makes no difference to a PC that sends scan codes", () => {
    const steps = `drives sata-hdd ; swap-pc edk2 passwordEncoding=scancodes ; power on ; ${setHddPassword("lazy")} ; ${layout("German")}`;
    expect(play(`${steps} ; ${POWER_CYCLE} ; ${enter("lazy")}`).machine.phase).toBe("prompt");
  });
});
