import type { Link } from "../../protocols/link.ts";
import { AtaDevice } from "./ata-device.ts";
import type { StorageDevice } from "./device.ts";
import { NvmeDevice } from "./nvme-device.ts";
import { ScsiDevice } from "./scsi-device.ts";

export function openDevice(link: Link): StorageDevice {
  if (link.bus === "sata") return new AtaDevice(link);
  return link.bus === "nvme" ? new NvmeDevice(link) : new ScsiDevice(link);
}
