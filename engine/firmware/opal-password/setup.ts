/** The driver behind "TCG Drive Management". */
import { bits } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { onlyStore, type PackageList } from "../../hii/database.ts";
import type { ActionRequest, BrowserData, FormDriver } from "../../hii/driver.ts";
import type { Question, StringId, Value } from "../../hii/model.ts";
import { Struct } from "../../hii/struct.ts";
import {
  FIRST_STORAGE_OPERATION,
  NO_REQUEST,
  policySays,
  submitPresenceRequest,
} from "../physical-presence/records.ts";
import type { BootServices } from "../services.ts";
import { LONG_ERASE_SECONDS, type OpalDisk } from "./disk.ts";
import forms from "./forms.vfr";
import {
  OPAL_REQUEST_VARIABLE,
  OPAL_REQUESTS,
  type OpalRequest,
  requestRecordFor,
  saveRequestRecord,
} from "./records.ts";

/** The form has rows for no more. Further drives still get their popups at POST. */
const MAX_LISTED_DISKS = 6;

const STORE = onlyStore(forms);

const MEMBERS: Readonly<Record<OpalRequest, string>> = {
  "update-admin": "UpdateAdmin",
  "set-user": "SetUser",
  "secure-erase": "SecureErase",
  "admin-revert": "AdminRevert",
  "psid-revert": "PsidRevert",
  "disable-user": "DisableUser",
  "enable-feature": "EnableFeature",
};

const SLOW_ACTIONS: Readonly<Record<string, StringId>> = {
  AdminRevert: "SLOW_REVERT",
  PsidRevert: "SLOW_REVERT",
  SecureErase: "SLOW_ERASE",
};

function offered({ enabled, unowned, encrypts, canRemoveData }: OpalDisk): Record<OpalRequest, boolean> {
  return {
    "update-admin": enabled,
    "set-user": enabled && !unowned,
    "secure-erase": enabled && encrypts,
    "admin-revert": enabled,
    "psid-revert": canRemoveData,
    "disable-user": enabled && !unowned,
    "enable-feature": !enabled && unowned,
  };
}

export class OpalForms implements FormDriver {
  readonly #installed: PackageList;
  /** The driver's own copy of the store. F9 does not reach it. */
  #config = new Struct(STORE);
  #disk: OpalDisk | undefined;

  constructor(
    private readonly services: BootServices,
    private readonly disks: readonly OpalDisk[],
  ) {
    this.#installed = services.hii.install(forms, this);
    this.#alias("PSID_LABEL", "PSID_REVERT");
  }

  load(): Uint8Array {
    return this.#config.bytes;
  }

  retrieve({ name }: Question, data: BrowserData): undefined {
    if (name === "Listed") this.#fillList();
    else if (name === "Offered" && this.#disk) this.#fillDiskForm(this.#disk, data);
    else return;
    data.write(this.#config);
    this.#installed.markUpdated();
  }

  *changing({ name = "", kind }: Question): Flow<boolean> {
    if (kind === "goto") this.#disk = this.disks[Number(name.replace("DISK_", ""))];
    const [warning, seconds = 0] = [SLOW_ACTIONS[name], this.#disk?.eraseSeconds];
    if (!warning || seconds < LONG_ERASE_SECONDS) return true;
    const { strings } = this.#installed;
    const lines = [
      strings.get(warning).replace("%d", `${seconds}`),
      strings.get("KEEP_POWER"),
      " ",
      strings.get("GO_ON"),
    ];
    return (yield* ask(this.services.console, lines, "y", "n")) === "y";
  }

  changed({ name = "" }: Question, value: Value): ActionRequest | undefined {
    const { variables, emit } = this.services;
    const number = Number(value);
    if (name === "Action") {
      submitPresenceRequest(variables, number === 0 ? NO_REQUEST : FIRST_STORAGE_OPERATION + number - 1);
      return "apply";
    }
    const request = OPAL_REQUESTS.find((each) => MEMBERS[each] === name);
    if (!this.#disk || !(request || name === "KeepUserData")) return undefined;
    const { port } = this.#disk;
    const config = this.#config.set({ [name]: number });
    const requests = OPAL_REQUESTS.filter((each) => config.get(MEMBERS[each]));
    saveRequestRecord(variables, { path: port.path, requests, keepUserData: config.get("KeepUserData") === 1 });
    if (request) emit({ type: "request-changed", drive: port.drive, request, wanted: number === 1 });
    return "apply";
  }

  #alias(id: StringId, other: StringId): void {
    const { strings } = this.#installed;
    strings.set(id, (language) => strings.get(other, language));
  }

  #fillList(): void {
    const { variables } = this.services;
    const listed = this.disks.slice(0, MAX_LISTED_DISKS);
    for (const [i, { name }] of listed.entries()) this.#installed.strings.set(`DISK_${i}`, name);
    this.#config.set({ DiskCount: this.disks.length, Listed: bits(listed.map(() => true)) });
    this.#alias("POLICY_BLOCK", policySays(variables, "blockSid") ? "ENABLE" : "DISABLE");
    this.#alias("POLICY_ENABLE", policySays(variables, "confirmEnable") ? "CONFIRM_ENABLE" : "TRUST_ENABLE");
    this.#alias("POLICY_DISABLE", policySays(variables, "confirmDisable") ? "CONFIRM_DISABLE" : "TRUST_DISABLE");
  }

  #fillDiskForm(disk: OpalDisk, data: BrowserData): void {
    disk.refresh();
    this.#installed.strings.set("DISK_NAME", disk.name);
    if (disk.enabled || disk.unowned) this.#alias("PSID_LABEL", disk.enabled ? "PSID_REVERT_ENABLED" : "PSID_REVERT");
    const offers = offered(disk);
    const saved = requestRecordFor(this.services.variables.get(OPAL_REQUEST_VARIABLE), disk.port);
    this.#config = data.read(STORE).set({
      ...Object.fromEntries(
        OPAL_REQUESTS.map((request) => [MEMBERS[request], saved?.requests.includes(request) ?? false]),
      ),
      Offered: bits(OPAL_REQUESTS.map((request) => offers[request])),
      KeepUserData: saved?.keepUserData ?? disk.enabled,
      MustKeep: disk.enabled && !disk.canRemoveData,
    });
  }
}
