/** The Opal password driver: TCG drives at POST and at resume. */

import { concat, equalBytes } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import { openByDevicePath } from "../../platform/files/open-path.ts";
import type { Pc } from "../../platform/pc.ts";
import { openDevice } from "../../platform/storage/open.ts";
import { TcgClient } from "../../platform/storage/tcg-client.ts";
import type { CardUnlock } from "../card-unlock/driver.ts";
import type { PcDifference } from "../events.ts";
import { policySays } from "../physical-presence/records.ts";
import { saveForResume } from "../s3-init-list.ts";
import type { BootServices, Driver, ResumeServices } from "../services.ts";
import { OpalDisk } from "./disk.ts";
import { carryOut, unlock } from "./popups.ts";
import {
  decodeOpalResumeRecords,
  encodeResumeRecord,
  OPAL_LOCKBOX,
  OPAL_REQUEST_VARIABLE,
  requestRecordFor,
} from "./records.ts";
import { OpalForms } from "./setup.ts";
import { lockGlobalRange } from "./tasks.ts";

/** Why this kind of PC does not ask for the drive's password, if it does not. */
function whyNoPrompt({ promptWhenUnlocked, promptWithShadowMbr }: Pc, disk: OpalDisk): PcDifference | undefined {
  if (!promptWithShadowMbr && disk.discovery.locking?.mbrEnabled) return "no-prompt-with-shadow-mbr";
  return promptWhenUnlocked || disk.locked ? undefined : "no-prompt-when-unlocked";
}

export function opalPassword(services: BootServices, cards: CardUnlock): Driver {
  const { variables, lockBox } = services;
  const disks: OpalDisk[] = [];
  new OpalForms(services, disks);

  return {
    *connect(): Flow {
      const requests = variables.get(OPAL_REQUEST_VARIABLE);
      for (const port of services.ports()) {
        const disk = OpalDisk.connect(port);
        if (!disk) continue;
        disks.push(disk);
        const what = disk.enabled ? whyNoPrompt(services.pc, disk) : undefined;
        if (what) services.emit({ type: "pc-differs", drive: port.drive, what });
        else if (disk.enabled) yield* unlock(services, disk, cards);
        const before = disk.password.length > 0 ? disk.password : undefined;
        variables.delete(OPAL_REQUEST_VARIABLE);
        const record = requestRecordFor(requests, port);
        if (record) {
          for (const request of record.requests) yield* carryOut(services, disk, request, record.keepUserData);
          disk.probeOwner();
        }
        if (services.pc.cardUnlock) yield* cards.follow(port, before, disk.passwordInForce());
      }
    },

    /** A PC that leaves the asking to a shadow MBR boots what is in it. */
    urgentOptions: () =>
      disks
        .filter(
          ({ discovery: { locking } }) => !services.pc.promptWithShadowMbr && locking?.mbrEnabled && !locking.mbrDone,
        )
        .filter(({ port }) => "read" in openByDevicePath(services, port.path))
        .map(({ name, port }) => ({ number: 0, active: true, description: `UEFI ${name}`, path: port.path })),

    endOfDxe(): void {
      // The resume has code for AHCI and NVMe controllers only.
      const listed = disks.filter(({ port }) => port.link.bus !== "scsi");
      const records = listed.map(({ port, client, password }) => encodeResumeRecord(port, client.comId, password));
      saveForResume(
        lockBox,
        OPAL_LOCKBOX,
        concat(...records),
        listed.map(({ port }) => port.path),
      );
      if (!policySays(variables, "blockSid")) return;
      for (const disk of disks.filter(({ discovery }) => discovery.blockSid)) {
        disk.sidBlockSent = disk.client.blockSid();
        if (!disk.sidBlockSent) break;
      }
    },
  };
}

/** A drive whose popup was skipped is sent the empty password, which costs it a try. */
export function resumeOpalPassword({ lockBox, variables, ports, pc, emit }: ResumeServices): void {
  const saved = lockBox.restore(OPAL_LOCKBOX);
  if (typeof saved === "string") return;
  const records = decodeOpalResumeRecords(saved);
  for (const port of ports()) {
    const record = records.find(({ path }) => equalBytes(path, port.path));
    const client = record && TcgClient.connect(openDevice(port.link));
    if (!client) continue;
    const { locking, blockSid } = client.discover();
    const leaveOut = (what: PcDifference): void => emit({ type: "pc-differs", drive: port.drive, what });
    if (locking?.enabled && locking.locked) {
      if (pc.unlockOnWake) lockGlobalRange(client, record.password, false);
      else leaveOut("no-unlock-on-wake");
    }
    if (!blockSid || !policySays(variables, "blockSid")) continue;
    if (pc.blockSidOnWake) client.blockSid();
    else leaveOut("no-block-sid-on-wake");
  }
}
