/** What the firmware stores: variables and LockBox records. */
import { le } from "../../efi/bytes.ts";
import { pathText } from "../../efi/device-path.ts";
import type { Guid } from "../../efi/guid.ts";
import { describeVariable } from "../../firmware/describe-variable.ts";
import { decodeHddResumeRecords, HDD_LOCKBOX } from "../../firmware/hdd-password/records.ts";
import { decodeOpalResumeRecords, OPAL_LOCKBOX } from "../../firmware/opal-password/records.ts";
import { S3_INIT_LIST } from "../../firmware/s3-init-list.ts";
import type { LockBoxEvent } from "../../platform/lockbox.ts";
import type { VariableEvent } from "../../platform/variables.ts";
import { FieldCutter, flags, inHex, opaque, type Section } from "./fields.ts";

const ATTRIBUTES = flags(["non-volatile", "boot services", "runtime"]);

const LOCKBOX_NAMES: Readonly<Record<Guid, string>> = {
  [HDD_LOCKBOX]: "HDD passwords",
  [OPAL_LOCKBOX]: "Opal passwords",
  [S3_INIT_LIST]: "drives to start at resume",
};

export function lockBoxName(guid: Guid): string {
  return LOCKBOX_NAMES[guid] ?? guid;
}

export function variableSections({ variable, status }: VariableEvent): Section[] {
  const { name, guid, attributes, data } = variable;
  const header = {
    title: "Variable",
    fields: [
      { name: "Name", value: name },
      { name: "Vendor", value: guid },
      { name: "Status", value: status },
    ],
  };
  if (data.length === 0) return [header];
  const meaning = describeVariable(variable).join("; ");
  const fields = [
    { name: "Attributes", value: ATTRIBUTES(attributes), bytes: le(4, attributes) },
    meaning ? new FieldCutter(data).field("Data", 0, data.length, meaning) : opaque("Data", data),
  ];
  return [header, { title: "Content", fields }];
}

function records(guid: Guid, data: Uint8Array): Section[] {
  const box = new FieldCutter(data);
  // The drivers' decoders return views into `data`, which tells where each part lies.
  const at = (part: Uint8Array): number => part.byteOffset - data.byteOffset;
  switch (guid) {
    case HDD_LOCKBOX:
      return decodeHddResumeRecords(data).map(({ password, path }) => ({
        title: "HDD password record",
        fields: [
          box.field("PCI bus, device, function", at(password) - 8, 3, ""),
          box.le("SATA port", at(password) - 4, 2),
          box.secret("Password, in clear", at(password), password.length),
          box.field("Device path", at(path), path.length, pathText(path)),
        ],
      }));
    case OPAL_LOCKBOX:
      return decodeOpalResumeRecords(data).map(({ password, path }) => ({
        title: "Opal password record",
        fields: [
          box.le("Record length", at(password) - 11, 4),
          box.secret("Password, in clear", at(password), password.length),
          box.le("Base ComID", at(path) - 8, 2, inHex),
          box.field("Device path", at(path), path.length, pathText(path)),
        ],
      }));
    case S3_INIT_LIST:
      return [{ title: "Content", fields: [box.field("Device paths", 0, data.length, pathText(data))] }];
    default:
      return [{ title: "Content", fields: [opaque("Data", data, true)] }];
  }
}

export function lockBoxSections({ guid, status, data }: LockBoxEvent): Section[] {
  const fields = [
    { name: "GUID", value: guid },
    { name: "Status", value: status },
  ];
  return [{ title: "LockBox", fields }, ...(data ? records(guid, data) : [])];
}
