/** The driver behind "HDD Security Configuration". */
import { onlyStore } from "../../hii/database.ts";
import type { ActionRequest, BrowserData } from "../../hii/driver.ts";
import type { Question, Value } from "../../hii/model.ts";
import { Struct } from "../../hii/struct.ts";
import type { BootServices } from "../services.ts";
import type { Disk } from "./disk.ts";
import forms from "./forms.vfr";
import { saveRequests } from "./records.ts";

const DISK_LIST_LABEL = 1;
const DISK_FORM = 2;
const FIRST_LINK_ID = 0x1000;

function describe({ security: { supported, enabled, locked, frozen }, requests }: Disk): Struct {
  return new Struct(onlyStore(forms)).set({
    Supported: supported,
    Enabled: enabled,
    Locked: locked,
    Frozen: frozen,
    SetUser: requests.has("set-user-password"),
    SetMaster: requests.has("set-master-password"),
  });
}

export function installForms({ hii, variables, emit }: BootServices, disks: readonly Disk[]): void {
  let current: Disk | undefined;
  const installed = hii.install(forms, {
    load: () => current && describe(current).bytes,

    changing(question: Question, _: Value, data: BrowserData): boolean {
      const picked = disks[question.id - FIRST_LINK_ID];
      if (picked) {
        current = picked;
        installed.strings.set("DISK_TITLE", picked.title);
        data.write(describe(picked));
      }
      return true;
    },

    // The request is written at once. Neither F10 nor leaving without saving has any say in it.
    changed(question: Question, value: Value): ActionRequest | undefined {
      if (!current) return undefined;
      const request = question.name === "SetUser" ? "set-user-password" : "set-master-password";
      if (value) current.requests.add(request);
      else current.requests.delete(request);
      saveRequests(variables, current.port, current.requests);
      emit({ type: "request-changed", drive: current.port.drive, request, wanted: Boolean(value) });
      return "apply";
    },
  });
  installed.update(
    DISK_LIST_LABEL,
    disks.map((disk, i) => ({
      kind: "goto",
      id: FIRST_LINK_ID + i,
      form: DISK_FORM,
      prompt: installed.strings.set(`DISK_${i}`, disk.title),
      help: "DISK_HELP",
      callback: true,
    })),
  );
}
