/** nvme-cli's subcommands that only ask. They leave out the fields that say nothing of these drives. */

import { chunks, hasBit, readLe, toHex } from "../../../efi/bytes.ts";
import { columns } from "../../../efi/text.ts";
import { Cns, NvmeAdmin } from "../../../protocols/nvme/commands.ts";
import { decodeController } from "../../../protocols/nvme/identify.ts";
import { decodeHealth, KELVIN, NvmeLog } from "../../../protocols/nvme/logs.ts";
import { SECTOR_SIZE } from "../../../protocols/sectors.ts";
import { CommandError } from "../../command-error.ts";
import { parseOptions, wholeNumber } from "../../options.ts";
import type { Process } from "../../process.ts";
import { deviceAt, inHex, logPage, namespaceOf, show } from "./admin.ts";

const READABLE = { "-H|--human-readable": false };
const NAMESPACE = { "-n|--namespace-id": true };
const NOT_RUNNING = 0xffff;

const supported = (name: string): [string, string] => [`${name} Not Supported`, `${name} Supported`];

/** Each field's offset, and what some of its bits mean when they are clear and when they are set. */
const CAPABILITIES: Readonly<Record<string, readonly [number, Readonly<Record<number, readonly [string, string]>>]>> = {
  oacs: [256, { 0: supported("Security Send and Receive"), 1: supported("Format NVM") }],
  sanicap: [
    328,
    {
      0: supported("Crypto Erase Sanitize Operation"),
      1: supported("Block Erase Sanitize Operation"),
      2: supported("Overwrite Sanitize Operation"),
    },
  ],
  oncs: [520, { 2: supported("Data Set Management"), 3: supported("Write Zeroes") }],
  fna: [
    524,
    {
      0: ["Format Applies to Single Namespace(s)", "Format Applies to All Namespace(s)"],
      1: ["Crypto Erase Applies to Single Namespace(s)", "Crypto Erase Applies to All Namespace(s)"],
      2: ["Crypto Erase Not Supported as part of Secure Erase", "Crypto Erase Supported as part of Secure Erase"],
    },
  ],
};

const SANITIZE_STATES = [
  "NVM Subsystem has never been sanitized.",
  "Most Recent Sanitize Command Completed Successfully.",
  "Sanitize in Progress.",
];

export function list({ kernel, print }: Process, args: readonly string[]): void {
  parseOptions(args, {});
  const rows = kernel.disks
    .filter(({ controllerName }) => controllerName)
    .map(({ name, info }) => [
      `/dev/${name}`,
      info.serial.trim(),
      info.model,
      String(namespaceOf(name)),
      `${((info.sectors * SECTOR_SIZE) / 1e9).toFixed(2)} GB`,
      info.firmware,
    ]);
  print(...columns([["Node", "SN", "Model", "Namespace", "Usage", "FW Rev"], ...rows]));
}

export function identifyController(process: Process, args: readonly string[]): number {
  const { options, operands } = parseOptions(args, READABLE);
  return show(process, deviceAt(process, operands[0]).admin(NvmeAdmin.IDENTIFY, 0, { 10: Cns.controller }), (data) => {
    const { serial, model, firmware, namespaces } = decodeController(data);
    const field = (name: string, value: string | number): string => `${name.padEnd(10)}: ${value}`;
    const capabilities = Object.entries(CAPABILITIES).flatMap(([name, [offset, meanings]]) => {
      const value = readLe(data, offset, 1);
      const bits = Object.entries(meanings).map(([bit, words]) => {
        const set = Number(hasBit(value, Number(bit)));
        return `  [${bit}:${bit}] : ${inHex(set)}\t${words[set]}`;
      });
      return [field(name, inHex(value)), ...(options.has("-H") ? [...bits.reverse(), ""] : [])];
    });
    return [
      "NVME Identify Controller:",
      field("sn", serial),
      field("mn", model),
      field("fr", firmware),
      field("nn", namespaces),
      ...capabilities,
    ];
  });
}

export function identifyNamespace(process: Process, args: readonly string[]): number {
  const { options, operands } = parseOptions(args, { ...READABLE, ...NAMESPACE });
  const device = deviceAt(process, operands[0]);
  const namespace = wholeNumber(options.get("-n"), namespaceOf(operands[0]));
  if (namespace === 0) throw new CommandError("get-namespace-id: Inappropriate ioctl for device (give -n 1)");
  return show(process, device.admin(NvmeAdmin.IDENTIFY, namespace, { 10: Cns.namespace }), (data) => {
    const fields = {
      nsze: readLe(data, 0, 6),
      ncap: readLe(data, 8, 6),
      nuse: readLe(data, 16, 6),
      nlbaf: data[25],
      flbas: data[26],
    };
    const power = readLe(data, 130, 1);
    return [
      `NVME Identify Namespace ${namespace}:`,
      ...Object.entries(fields).map(([name, value = 0]) => `${name.padEnd(8)}: ${inHex(value)}`),
      `eui64   : ${toHex(data.subarray(120, 128))}`,
      options.has("-H")
        ? `LBA Format  0 : Metadata Size: 0   bytes - Data Size: ${2 ** power} bytes - Relative Performance: 0 Best (in use)`
        : `lbaf  0 : ms:0   lbads:${String(power).padEnd(2)} rp:0 (in use)`,
    ];
  });
}

export function listNamespaces(process: Process, args: readonly string[]): number {
  const { options, operands } = parseOptions(args, { "-a|--all": false });
  const cns = options.has("-a") ? Cns.allocatedNamespaces : Cns.activeNamespaces;
  return show(process, deviceAt(process, operands[0]).admin(NvmeAdmin.IDENTIFY, 0, { 10: cns }), (data) =>
    chunks(data, 4)
      .map((id) => readLe(id, 0, 4))
      .filter(Boolean)
      .map((id, i) => `[${String(i).padStart(4)}]:${inHex(id)}`),
  );
}

export function smartLog(process: Process, args: readonly string[]): number {
  const [path] = parseOptions(args, { ...READABLE, ...NAMESPACE }).operands;
  return show(process, logPage(deviceAt(process, path), NvmeLog.health), (data) => {
    const { celsius, sparePercent, leastSparePercent } = decodeHealth(data);
    return [
      `Smart Log for NVME device:${path?.replace(/.*\//, "")} namespace-id:ffffffff`,
      `critical_warning\t\t\t: ${data[0]}`,
      `temperature\t\t\t\t: ${celsius} °C (${celsius + KELVIN} K)`,
      `available_spare\t\t\t\t: ${sparePercent}%`,
      `available_spare_threshold\t\t: ${leastSparePercent}%`,
      `percentage_used\t\t\t\t: ${data[5]}%`,
      `media_errors\t\t\t\t: ${readLe(data, 160, 6)}`,
    ];
  });
}

export function sanitizeLog(process: Process, args: readonly string[]): number {
  const { options, operands } = parseOptions(args, READABLE);
  return show(process, logPage(deviceAt(process, operands[0]), NvmeLog.sanitize), (data) => {
    const [progress, status] = [readLe(data, 0, 2), readLe(data, 2, 2)];
    const share =
      options.has("-H") && progress !== NOT_RUNNING ? `\t(${((progress * 100) / 0x10000).toFixed(6)}%)` : "";
    const times = ["Overwrite", "Block Erase", "Crypto Erase"].map((name, i) => {
      const seconds = readLe(data, 8 + 4 * i, 4);
      return `${`Estimated Time For ${name}`.padEnd(47)}:  ${seconds}${seconds === 0xffff_ffff ? " (No time period reported)" : ""}`;
    });
    return [
      `Sanitize Progress                      (SPROG) :  ${progress}${share}`,
      `Sanitize Status                        (SSTAT) :  ${inHex(status)}`,
      ...(options.has("-H")
        ? [`  [2:0] : Sanitize Operation Status  : ${inHex(status & 7)}\t${SANITIZE_STATES[status & 7]}`]
        : []),
      `Sanitize Command Dword 10 Information (SCDW10) :  ${inHex(readLe(data, 4, 4))}`,
      ...times,
    ];
  });
}
