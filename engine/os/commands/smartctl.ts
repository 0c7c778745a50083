/** smartctl's identity and health reports, without the lines that say nothing of these drives. */

import { chunks, hex, readLe } from "../../efi/bytes.ts";
import { NvmeDevice } from "../../platform/storage/nvme-device.ts";
import { Ata } from "../../protocols/ata/commands.ts";
import { decodeIdentity, type SecurityStatus } from "../../protocols/ata/identify.ts";
import { SMART_SIGNATURE, Smart } from "../../protocols/ata/smart.ts";
import type { AtaLink } from "../../protocols/link.ts";
import { decodeHealth, NvmeLog } from "../../protocols/nvme/logs.ts";
import { SECTOR_SIZE } from "../../protocols/sectors.ts";
import { CommandError, notSimulated } from "../command-error.ts";
import type { Disk } from "../disk.ts";
import { parseOptions } from "../options.ts";
import type { Command, Process } from "../process.ts";
import { identify, sgio } from "./hdparm/sgio.ts";
import { logPage } from "./nvme/admin.ts";

const CANNOT_OPEN = 2;
const ATTRIBUTE_SIZE = 12;

const ATTRIBUTE_NAMES: Readonly<Record<number, string>> = {
  5: "Reallocated_Sector_Ct",
  194: "Temperature_Celsius",
  197: "Current_Pending_Sector",
};

/** Each part is asked of the drive only if it is wanted. */
type Report = Partial<Record<"info" | "security" | "health" | "attributes", () => string[]>>;

function fields(width: number, values: Readonly<Record<string, string | number>>): string[] {
  return Object.entries(values).map(([name, value]) => `${`${name}:`.padEnd(width)}${value}`);
}

function capacity({ info }: Disk, unit: string): string {
  const bytes = info.sectors * SECTOR_SIZE;
  const power = Math.floor(Math.log10(bytes) / 3);
  const digits = (bytes / 1000 ** power).toFixed(6).slice(0, 4).replace(/\.$/, "");
  return `${String(bytes).replace(/\B(?=(\d{3})+$)/g, ",")}${unit} [${digits} ${"BKMGTP"[power]}B]`;
}

function verdict(healthy: boolean): string[] {
  return [`SMART overall-health self-assessment test result: ${healthy ? "PASSED" : "FAILED!"}`];
}

function securityWords({ supported, enabled, locked, frozen, maximum, expired }: SecurityStatus): string {
  if (!supported) return "Unavailable";
  if (!enabled) return frozen ? "Disabled, frozen [SEC2]" : "Disabled, NOT FROZEN [SEC1]";
  const unlocked = frozen ? "not locked, frozen [SEC6]" : "not locked, not frozen [SEC5]";
  const state = locked ? "**LOCKED** [SEC4]" : unlocked;
  return `ENABLED, PW level ${maximum ? "MAX" : "HIGH"}, ${state}${expired ? ", PW ATTEMPTS EXCEEDED" : ""}`;
}

function ataReport(disk: Disk, link: AtaLink, identifyData: Uint8Array): Report {
  const { model, serial, firmware, rotation, trim, security } = decodeIdentity(identifyData);
  const smart = (features: number): ReturnType<AtaLink["execute"]> =>
    link.execute({
      opcode: Ata.SMART,
      features,
      lba: SMART_SIGNATURE << 8,
      count: Number(features !== Smart.RETURN_STATUS),
    });
  const entries = (features: number): Uint8Array[] => chunks(smart(features).data.subarray(2, 362), ATTRIBUTE_SIZE);
  const attribute = (entry: Uint8Array, threshold = 0): string => {
    const [id = 0, flags = 0, , value = 0, worst = 0] = entry;
    const levels = [value, worst, threshold].map((each) => String(each).padStart(3, "0")).join("   ");
    const name = (ATTRIBUTE_NAMES[id] ?? "Unknown_Attribute").padEnd(23);
    return `${String(id).padStart(3)} ${name} 0x${hex(flags, 4)}   ${levels}    ${flags & 1 ? "Pre-fail" : "Old_age "}  Always       -       ${readLe(entry, 5, 6)}`;
  };
  return {
    info: () =>
      fields(18, {
        "Device Model": model.trim(),
        "Serial Number": serial.trim(),
        "Firmware Version": firmware.trim(),
        "User Capacity": capacity(disk, " bytes"),
        "Sector Size": "512 bytes logical/physical",
        "Rotation Rate": rotation === 1 ? "Solid State Device" : `${rotation} rpm`,
        ...(trim && { "TRIM Command": "Available, deterministic, zeroed" }),
        "SMART support is": "Available - device has SMART capability.",
      }),
    security: () => fields(18, { "ATA Security is": securityWords(security) }),
    health: () => {
      const { error } = smart(Smart.RETURN_STATUS);
      return error ? ["SMART Status command failed: scsi error aborted command"] : verdict(true);
    },
    attributes: () => {
      const thresholds = entries(Smart.READ_THRESHOLDS);
      return [
        "ID# ATTRIBUTE_NAME          FLAG     VALUE WORST THRESH TYPE      UPDATED  WHEN_FAILED RAW_VALUE",
        ...entries(Smart.READ_DATA).flatMap((entry, i) => (entry[0] ? attribute(entry, thresholds[i]?.[1]) : [])),
      ];
    },
  };
}

function nvmeReport(disk: Disk, device: NvmeDevice): Report {
  const { model, serial, firmware } = disk.info;
  const page = (): Uint8Array => logPage(device, NvmeLog.health).data;
  return {
    info: () =>
      fields(36, {
        "Model Number": model,
        "Serial Number": serial.trim(),
        "Firmware Version": firmware,
        "Namespace 1 Size/Capacity": capacity(disk, ""),
        "Namespace 1 Formatted LBA Size": SECTOR_SIZE,
      }),
    health: () => verdict(page()[0] === 0),
    attributes: () => {
      const { celsius, sparePercent, leastSparePercent } = decodeHealth(page());
      return fields(36, {
        Temperature: `${celsius} Celsius`,
        "Available Spare": `${sparePercent}%`,
        "Available Spare Threshold": `${leastSparePercent}%`,
      });
    },
  };
}

function reportOf(disk: Disk): Report {
  if (disk.device instanceof NvmeDevice) return nvmeReport(disk, disk.device);
  const link = sgio({ printError: () => undefined }, disk.port.link);
  const data = link && identify(link).data;
  if (link && data?.some(Boolean)) return ataReport(disk, link, data);
  const { model, serial, firmware } = disk.info;
  const [vendor = "", product = ""] = model.split(/ (.*)/);
  return {
    info: () =>
      fields(22, {
        Vendor: vendor,
        Product: product,
        Revision: firmware,
        "User Capacity": capacity(disk, " bytes"),
        "Serial number": serial.trim(),
      }),
    health: () => ["The health of a SCSI or USB disk is not simulated here."],
  };
}

const OPTIONS = {
  "-i|--info": false,
  "-H|--health": false,
  "-A|--attributes": false,
  "-a|--all": false,
  "-x|--xall": false,
  "--scan": false,
  "-g|--get": true,
  "-d|--device": true,
};

export const smartctl: Command = {
  usage: "smartctl -i|-H|-A|-a|-x|-g security DRIVE",
  summary: "show a drive's identity and health; -x and -g add its ATA Security state",
  run(process: Process): number {
    const { kernel, files, print } = process;
    const { options, operands } = parseOptions(process.args, OPTIONS);
    const [path] = operands;
    if (options.has("--scan")) {
      for (const { name, controllerName } of kernel.disks) {
        const [node, kind] = controllerName ? [controllerName, "NVMe"] : [name, "SCSI"];
        print(`/dev/${node} -d ${kind.toLowerCase()} # /dev/${node}, ${kind} device`);
      }
      return 0;
    }
    if (!["security", "all", undefined].includes(options.get("-g"))) throw notSimulated(`-g ${options.get("-g")}`);
    if (path === undefined)
      throw new CommandError("ERROR: smartctl requires a device name as the final command-line argument.");
    const disk = kernel.find(files.absolute(path));
    if (!disk) print(`Smartctl open device: ${path} failed: No such device`);
    if (!disk) return CANNOT_OPEN;
    const report = reportOf(disk);
    const part = (name: keyof Report, ...flags: string[]): string[] =>
      [...flags, "-x"].some((flag) => options.has(flag)) ? (report[name]?.() ?? []) : [];
    const [info, data] = [part("info", "-i", "-a"), [...part("health", "-H", "-a"), ...part("attributes", "-A", "-a")]];
    if (options.size === 0) print("Use 'smartctl -a' (or '-x') to print SMART (and more) information");
    print(...(info.length > 0 ? ["=== START OF INFORMATION SECTION ===", ...info] : []), ...part("security", "-g"));
    if (data.length > 0) print("", `=== START OF ${disk.controllerName ? "" : "READ "}SMART DATA SECTION ===`, ...data);
    return 0;
  },
};
