/** The HDD password driver: ATA Security at POST and at resume. */

import { concat, equalBytes, isZero } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { onBus } from "../../platform/ports.ts";
import { AtaDevice } from "../../platform/storage/ata-device.ts";
import { ATA_PASSWORD_SIZE } from "../../protocols/ata/commands.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import type { PcDifference } from "../events.ts";
import { saveForResume } from "../s3-init-list.ts";
import type { BootServices, Driver, ResumeServices } from "../services.ts";
import { Disk } from "./disk.ts";
import { carryOut, unlock } from "./popups.ts";
import {
  decodeHddResumeRecords,
  encodeResumeRecord,
  HDD_HASH_VARIABLE,
  HDD_LOCKBOX,
  HDD_REQUEST_VARIABLE,
  hddRequestsFor,
} from "./records.ts";
import { installForms } from "./setup.ts";

export function hddPassword(services: BootServices, cards: CardUnlock): Driver {
  const { variables, lockBox } = services;
  const disks = onBus("sata", services.ports())
    .sort((a, b) => a.number - b.number)
    .map((port, index) => new Disk(port, index));
  installForms(services, disks);
  variables.lockAtEndOfDxe(HDD_HASH_VARIABLE);

  return {
    *connect(): Flow {
      const requests = variables.get(HDD_REQUEST_VARIABLE);
      for (const disk of disks) {
        if (disk.security.supported && disk.security.enabled) yield* unlock(services, disk, cards);
        const before = disk.password;
        // Requests get one chance: all are deleted once the first drive is past its unlock popup.
        variables.delete(HDD_REQUEST_VARIABLE);
        for (const request of hddRequestsFor(requests, disk.port)) yield* carryOut(services, disk, request);
        if (services.pc.cardUnlock) yield* cards.follow(disk.port, before, disk.password);
      }
    },

    endOfDxe(): void {
      // A drive without a password is listed so that it is frozen again. One that was left locked is not listed.
      const listed = disks.filter(({ password, security }) => password || (security.supported && !security.enabled));
      const records = listed.map(({ port, password }) =>
        encodeResumeRecord(port, password ?? new Uint8Array(ATA_PASSWORD_SIZE)),
      );
      saveForResume(
        lockBox,
        HDD_LOCKBOX,
        concat(...records),
        listed.map(({ port }) => port.path),
      );
      // Frozen, a drive cannot be given a password by whatever runs next.
      for (const disk of disks.filter(({ security }) => security.supported && !security.locked && !security.frozen)) {
        if (services.pc.freezeAtBoot) disk.device.freeze();
        else services.emit({ type: "pc-differs", drive: disk.port.drive, what: "no-freeze-at-boot" });
        disk.refresh();
      }
    },
  };
}

/** Sends each saved password to whatever drive is now at its address. */
export function resumeHddPassword({ lockBox, ports, pc, emit }: ResumeServices): void {
  const saved = lockBox.restore(HDD_LOCKBOX);
  if (typeof saved === "string") return;
  const records = decodeHddResumeRecords(saved);
  for (const port of onBus("sata", ports())) {
    const record = records.find(({ path }) => equalBytes(path, port.path));
    if (!record) continue;
    const device = new AtaDevice(port.link);
    const leaveOut = (what: PcDifference): void => emit({ type: "pc-differs", drive: port.drive, what });
    if (!isZero(record.password)) {
      if (pc.unlockOnWake) device.unlock({ password: record.password });
      else leaveOut("no-unlock-on-wake");
    }
    if (pc.freezeOnWake) device.freeze();
    else leaveOut("no-freeze-on-wake");
  }
}
