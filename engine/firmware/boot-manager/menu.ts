/** The Boot Manager form: start one option, whatever the order. */
import { pathText } from "../../efi/device-path.ts";
import { installLive } from "../../hii/live-forms.ts";
import type { BootServices } from "../services.ts";
import forms from "./menu.vfr";
import type { BootOption, BootOptions } from "./options.ts";

export function installBootMenu(
  { hii }: BootServices,
  options: BootOptions,
  choose: (option: BootOption) => void,
): void {
  const { strings } = installLive(hii, forms, {
    1: (rows) => {
      for (const option of options.list().filter(({ active }) => active)) {
        rows.action({ label: option.description, help: `${strings.get("PATH")}\n${pathText(option.path)}` }, () => {
          choose(option);
          return "quit";
        });
      }
    },
  });
}
