/** The Boot Manager form: start one option, whatever the order, and see which images are held back. */
import { leadsThrough, pathText } from "../../efi/device-path.ts";
import { installLive, type Rows } from "../../hii/live-forms.ts";
import type { DeferredImage } from "../image-policy/handlers.ts";
import type { BootServices } from "../services.ts";
import forms from "./menu.vfr";
import type { BootOption, BootOptions } from "./options.ts";

export function installBootMenu(
  { hii }: BootServices,
  options: BootOptions,
  deferred: () => readonly DeferredImage[],
  choose: (option: BootOption) => void,
): void {
  function listWaiting(rows: Rows): void {
    for (const { image, forbiddenBy } of deferred()) {
      const option = image.bootPolicy ? options.list().find(({ path }) => leadsThrough(path, image.path)) : undefined;
      rows.note();
      rows.note(`${strings.get("WAITING")} ${option?.description ?? pathText(image.path)}`);
      rows.note(forbiddenBy ? `${strings.get("FORBIDDEN")} ${pathText(forbiddenBy)}` : strings.get("FOR_A_USER"));
    }
  }

  const { strings } = installLive(hii, forms, {
    1: (rows) => {
      for (const option of options.list().filter(({ active }) => active)) {
        rows.action({ label: option.description, help: `${strings.get("PATH")}\n${pathText(option.path)}` }, () => {
          choose(option);
          return "quit";
        });
      }
      rows.note();
      rows.note(strings.get("ABOUT"));
      listWaiting(rows);
    },
  });
}
