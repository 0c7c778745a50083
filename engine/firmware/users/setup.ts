/** The User Manager's forms. Each change is saved at once. */
import { equalBytes, toHex } from "../../efi/bytes.ts";
import { type DevicePath, pathText } from "../../efi/device-path.ts";
import type { Flow } from "../../efi/flow.ts";
import { ask } from "../../efi/popup.ts";
import { type Status, statusText } from "../../efi/status.ts";
import type { ActionRequest } from "../../hii/driver.ts";
import { installLive, type Rows, stringId, type Wording } from "../../hii/live-forms.ts";
import { USB_CONTROLLER } from "../../platform/ports.ts";
import { unitName, unitsOf } from "../../platform/storage/units.ts";
import type { BootServices } from "../services.ts";
import type { CardPin } from "./card-pin.ts";
import type { Providers } from "./dialogue.ts";
import forms from "./forms.vfr";
import type { UserManager } from "./manager.ts";
import {
  CREDENTIAL_KINDS,
  type CredentialKind,
  credentialRecord,
  type Policy,
  type Profile,
  RIGHTS,
  recordName,
  recordsOf,
} from "./records.ts";

const Form = { main: 1, profile: 2, paths: 3, records: 4, password: 5, card: 6 } as const;
const MAX_NAME_LENGTH = 16;

const POLICIES: Readonly<Record<string, Policy>> = {
  ANYBODY: { needs: [], operator: "and" },
  PASSWORD: { needs: ["password"], operator: "and" },
  CARD: { needs: ["card"], operator: "and" },
  BOTH: { needs: CREDENTIAL_KINDS, operator: "and" },
  EITHER: { needs: CREDENTIAL_KINDS, operator: "or" },
};

export interface UserParts {
  readonly manager: UserManager;
  readonly providers: Providers;
  readonly pin: CardPin;
  /** False if the new user may not stay in Setup. */
  switchUser(): Flow<boolean>;
}

export function installUserForms(
  { hii, console, ports }: BootServices,
  { manager, providers, pin, switchUser }: UserParts,
): void {
  const { dialogue } = pin;
  let slot = 0;
  const words = (id: string): Wording => ({ label: strings.get(id), help: strings.get(`${id}_HELP`) });

  function* report(status: Status): Flow {
    if (status !== "SUCCESS") yield* dialogue.tell("NOT_DONE", statusText(status));
  }

  /** For a credential that has left a profile, whether it was revoked, replaced or deleted with it. */
  function* withdraw(kind: CredentialKind, enrolled: Uint8Array): Flow {
    providers[kind].forget?.(enrolled);
    const others = manager.find(credentialRecord(kind, enrolled)).map(({ name }) => name);
    if (others.length > 0) yield* dialogue.tell("STILL_ENROLLED", ...others);
  }

  function* enrol(profile: Profile, kind: CredentialKind): Flow {
    const allowed = manager.mayEnrol(profile);
    const data = allowed === "SUCCESS" ? yield* providers[kind].enrol(profile.name) : undefined;
    const status = data ? manager.enrol(profile, kind, data) : allowed;
    const old = profile.credentials[kind];
    if (status === "SUCCESS" && old && data && !equalBytes(old, data)) yield* withdraw(kind, old);
    yield* report(status);
  }

  function* remove(profile: Profile): Flow<ActionRequest | undefined> {
    if ((yield* ask(console, [profile.name, strings.get("ASK_DELETE")], "y", "n", "Esc")) !== "y") return undefined;
    const status = manager.delete(profile);
    if (status === "SUCCESS" && profile.credentials.card) yield* withdraw("card", profile.credentials.card);
    yield* report(status);
    return status === "SUCCESS" ? "back" : undefined;
  }

  function* revoke(profile: Profile, kind: CredentialKind, enrolled: Uint8Array): Flow {
    if ((yield* ask(console, [profile.name, strings.get("ASK_REVOKE")], "y", "n", "Esc")) !== "y") return;
    const status = manager.revoke(profile, credentialRecord(kind, enrolled));
    if (status === "SUCCESS") yield* withdraw(kind, enrolled);
    yield* report(status);
  }

  function listProfiles(rows: Rows): void {
    rows.note(`${strings.get("CURRENT")} ${manager.current?.name}`);
    rows.note();
    for (const profile of manager.profiles()) {
      rows.link({ label: profile.name, help: strings.get("PROFILE_HELP") }, Form.profile, () => {
        slot = profile.slot;
      });
    }
    rows.note();
    rows.text(words("CREATE"), "", MAX_NAME_LENGTH, (name) =>
      report(name.trim() ? manager.create(name.trim()) : "INVALID_PARAMETER"),
    );
    rows.action(words("CHANGE_PIN"), () => pin.set("pin"));
    rows.action(words("UNBLOCK"), () => pin.set("puk"));
    rows.action(words("SWITCH"), function* () {
      return (yield* switchUser()) ? undefined : "quit";
    });
    for (const kind of CREDENTIAL_KINDS) {
      const { label, help } = words(`${stringId(kind)}_PROVIDER`);
      rows.link({ label: `${providers[kind].tile} ${label}`, help }, Form[kind], () => undefined);
    }
  }

  function showProfile(rows: Rows, profile: Profile): void {
    const { name, rights, policy, credentials } = profile;
    rows.note(name);
    rows.note();
    for (const kind of CREDENTIAL_KINDS) {
      const { label, help } = words(`ENROL_${stringId(kind)}`);
      rows.action({ label: credentials[kind] ? `${label} ${strings.get("ENROLLED")}` : label, help }, () =>
        enrol(profile, kind),
      );
    }
    const possible = Object.entries(POLICIES).filter(([, { needs }]) =>
      needs.every((kind) => credentials[kind] || policy.needs.includes(kind)),
    );
    const present = possible.find(
      ([, { needs, operator }]) => needs.join() === policy.needs.join() && operator === policy.operator,
    );
    rows.choice(
      words("POLICY"),
      possible.map(([id, each]) => [each, strings.get(id)]),
      present?.[1] ?? policy,
      (chosen) => report(manager.edit(profile, { policy: chosen })),
    );
    rows.note();
    for (const right of RIGHTS) {
      rows.checkbox(words(`MAY_${stringId(right)}`), rights.includes(right), (on) =>
        report(
          manager.edit(profile, { rights: RIGHTS.filter((each) => (each === right ? on : rights.includes(each))) }),
        ),
      );
    }
    rows.link(words("PATHS"), Form.paths, () => undefined);
    rows.note();
    rows.action(words("DELETE"), () => remove(profile));
    rows.text(words("RENAME"), "", MAX_NAME_LENGTH, (typed) =>
      report(typed.trim() ? manager.rename(profile, typed.trim()) : "INVALID_PARAMETER"),
    );
    rows.checkbox(words("DEFAULT"), profile.isDefault ?? false, (on) => report(manager.setDefault(profile, on)));
    for (const kind of CREDENTIAL_KINDS) {
      const enrolled = credentials[kind];
      if (enrolled) rows.action(words(`REVOKE_${stringId(kind)}`), () => revoke(profile, kind, enrolled));
    }
    rows.link(words("RECORDS"), Form.records, () => undefined);
  }

  function showRecords(rows: Rows, profile: Profile): void {
    for (const record of recordsOf(profile)) {
      const data = manager.getInfo(profile, record);
      rows.fact(
        { label: recordName(record) },
        typeof data === "string" ? statusText(data) : toHex(data.subarray(0, 12)),
      );
    }
  }

  function showPaths(rows: Rows, profile: Profile): void {
    const { permitted, forbidden } = profile;
    const known: [DevicePath, string][] = [
      [USB_CONTROLLER, strings.get("ALL_USB")],
      ...ports()
        .flatMap(unitsOf)
        .map((unit): [DevicePath, string] => [unit.path, unitName(unit)]),
      ...[...permitted, ...forbidden].map((path): [DevicePath, string] => [path, pathText(path)]),
    ];
    const choices = (["NO_RULE", "PERMITTED", "FORBIDDEN"] as const).map((id) => [id, strings.get(id)] as const);
    for (const [i, [path, label]] of known.entries()) {
      const isPath = (other: DevicePath): boolean => equalBytes(other, path);
      if (known.findIndex(([other]) => isPath(other)) < i) continue;
      const listed = (list: readonly DevicePath[], wanted: boolean): DevicePath[] => [
        ...list.filter((other) => !isPath(other)),
        ...(wanted ? [path] : []),
      ];
      const otherwise = forbidden.some(isPath) ? "FORBIDDEN" : "NO_RULE";
      const now = permitted.some(isPath) ? "PERMITTED" : otherwise;
      rows.choice({ label, help: pathText(path) }, choices, now, (rule) =>
        report(
          manager.edit(profile, {
            permitted: listed(permitted, rule === "PERMITTED"),
            forbidden: listed(forbidden, rule === "FORBIDDEN"),
          }),
        ),
      );
    }
  }

  const ofProfile =
    (fill: (rows: Rows, profile: Profile) => void) =>
    (rows: Rows): void => {
      const profile = manager.profiles().find((each) => each.slot === slot);
      if (profile) fill(rows, profile);
    };
  const { strings } = installLive(hii, forms, {
    [Form.main]: listProfiles,
    [Form.profile]: ofProfile(showProfile),
    [Form.paths]: ofProfile(showPaths),
    [Form.records]: ofProfile(showRecords),
    [Form.password]: (rows) => providers.password.fillForm(rows),
    [Form.card]: (rows) => providers.card.fillForm(rows),
  });
}
