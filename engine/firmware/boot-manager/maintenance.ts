/** The Boot Maintenance Manager: add an option by browsing for its file, delete one, change their order. */
import { type DevicePath, devicePath, fileNode, pathNodes, pathText } from "../../efi/device-path.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { StatusError, statusText } from "../../efi/status.ts";
import { installLive, type Rows } from "../../hii/live-forms.ts";
import { connectDrive } from "../../platform/files/devices.ts";
import type { FileHandle } from "../../platform/files/handle.ts";
import type { BootServices } from "../services.ts";
import forms from "./maintenance.vfr";
import { type BootOptions, optionVariable } from "./options.ts";

const Form = { main: 1, explorer: 2, add: 3, delete: 4, reorder: 5 } as const;
const MAX_DESCRIPTION = 40;
const MOST_FILES_LISTED = 500;

export function installMaintenance({ hii, console, ports, emit }: BootServices, options: BootOptions): void {
  /** Undefined in the list of volumes. */
  let at: { readonly volume: DevicePath; readonly directory: FileHandle } | undefined;
  let draft = { description: "", path: devicePath() };

  function listVolumes(rows: Rows): void {
    for (const { model, port, volumePath: volume, root: directory } of ports().flatMap(connectDrive)) {
      if (!volume || !directory) rows.note(`${model}: ${strings.get("NO_VOLUME")}`);
      else {
        rows.action({ label: model, help: pathText(volume) }, () => {
          at = { volume, directory };
        });
      }
      if (port.usb) rows.note(`  ${strings.get("ON_USB")}`);
    }
  }

  function listDirectory(rows: Rows, { volume, directory }: NonNullable<typeof at>): void {
    const enter = (name: string) => (): void => {
      const opened = StatusError.caught(() => directory.open(name));
      at = typeof opened === "string" ? undefined : { volume, directory: opened };
    };
    const listing = StatusError.caught(() => ({
      name: directory.fullName,
      entries: [...directory.open(".").entries()],
    }));
    rows.renumber(directory.path.length + 1);
    rows.note(typeof listing === "string" ? statusText(listing) : listing.name);
    if (typeof listing !== "string") {
      for (const { name, directory: isFolder } of listing.entries.slice(0, MOST_FILES_LISTED)) {
        if (isFolder) rows.action({ label: `<${name}>` }, enter(name));
        else if (/\.efi$/i.test(name)) {
          rows.link({ label: name }, Form.add, () => {
            draft = {
              description: name.slice(0, MAX_DESCRIPTION),
              path: devicePath(...pathNodes(volume), fileNode(listing.name + name)),
            };
          });
        }
      }
    }
    rows.action({ label: "<..>" }, enter(".."));
  }

  function* commit(): Flow {
    const status = options.add({ active: true, ...draft });
    if (status === "SUCCESS") emit({ type: "boot-options-changed", change: "added" });
    else yield* ask(console, [strings.get("NOT_ADDED"), statusText(status), strings.get("PRESS_ENTER")], "Enter");
  }

  const { strings } = installLive(hii, forms, {
    [Form.main]: (rows) => {
      at = undefined;
      for (const { number, description } of options.list())
        rows.note(`  ${optionVariable(number).name}  ${description}`);
    },
    [Form.explorer]: (rows) => (at ? listDirectory(rows, at) : listVolumes(rows)),
    [Form.add]: (rows) => {
      rows.note(pathText(draft.path));
      rows.note();
      rows.text({ label: strings.get("DESCRIPTION") }, draft.description, MAX_DESCRIPTION, (description) => {
        draft = { ...draft, description };
      });
      rows.link({ label: strings.get("COMMIT") }, Form.main, commit);
    },
    [Form.delete]: (rows) => {
      for (const { number, description, path } of options.list()) {
        rows.action({ label: description, help: pathText(path) }, function* (): Flow {
          if ((yield* ask(console, [description, strings.get("ASK_DELETE")], "y", "n", "Esc")) !== "y") return;
          options.remove(number);
          emit({ type: "boot-options-changed", change: "deleted" });
        });
      }
    },
    [Form.reorder]: (rows) => {
      const choices = options.list().map(({ number, description }) => [number, description] as const);
      rows.order({ label: strings.get("ORDER"), help: strings.get("ORDER_HELP") }, choices, (numbers) => {
        options.reorder(numbers);
        emit({ type: "boot-options-changed", change: "reordered" });
      });
    },
  });
}
