/** Brings the keyboard layouts, and keeps the choice among them in flash. */
import { guidBytes } from "../../efi/guid.ts";
import { characterOf, KEYBOARDS, type KeyboardName, LAYOUT_GUIDS } from "../../hii/keyboard.ts";
import { installLive, stringId } from "../../hii/live-forms.ts";
import { BOOT_SERVICE_ACCESS, NON_VOLATILE } from "../../platform/variables.ts";
import type { BootServices } from "../services.ts";
import forms from "./forms.vfr";
import { LAYOUT_VARIABLE, layoutFrom } from "./record.ts";

/** The keys by which a layout is known, as in "qwerty". */
const TOP_ROW = ["D1", "D2", "D3", "D4", "D5", "D6"];

export function installKeyboard({ hii, variables, emit }: BootServices): void {
  function choose(layout: KeyboardName): void {
    if (hii.setKeyboard(layout) !== "SUCCESS") return;
    variables.set(LAYOUT_VARIABLE, NON_VOLATILE | BOOT_SERVICE_ACCESS, guidBytes(LAYOUT_GUIDS[layout]));
    emit({ type: "layout-set", what: layout });
  }

  const installed = installLive(hii, forms, {
    1: (rows) => {
      const choices = hii.layouts().map((layout) => [layout, strings.get(stringId(layout))] as const);
      rows.choice({ label: strings.get("LAYOUT"), help: strings.get("LAYOUT_HELP") }, choices, hii.keyboard, choose);
    },
  });
  const { strings } = installed;
  installed.layouts = KEYBOARDS;
  hii.keyboardSet.listen((layout) =>
    strings.set("TOP_ROW_NOW", TOP_ROW.map((position) => characterOf(layout, { position, modifier: "none" })).join("")),
  );
  hii.setKeyboard(layoutFrom(variables.get(LAYOUT_VARIABLE)));
}
