/** Makes the flash hold the files of an update, and no others. The variables are elsewhere, so all settings stay. */
import { type Flow, letTimePass } from "../../efi/flow.ts";
import { StatusError } from "../../efi/status.ts";
import type { CodeFlash } from "../../platform/fv/code-flash.ts";
import { APPLICATIONS } from "../../platform/fv/releases.ts";
import { FileType, type FoundFile, scanFiles } from "../../protocols/firmware-file.ts";
import { decodeVolumeHeader } from "../../protocols/firmware-volume.ts";
import type { BootServices } from "../services.ts";

const SECONDS_A_STEP = 3;

/** Undefined unless it is a whole volume, with every checksum right and both applications in it. */
function filesOf(update: Uint8Array): FoundFile[] | undefined {
  const header = decodeVolumeHeader(update);
  if (!header || header.length > update.length) return undefined;
  const { files, damaged } = scanFiles(update.subarray(0, header.length), header.headerLength);
  const whole = Object.values(APPLICATIONS).every((guid) => files.some((file) => file.guid === guid));
  return whole && !damaged ? files : undefined;
}

function* steps(flash: CodeFlash, files: readonly FoundFile[]): Generator<void> {
  const { main, extra } = flash;
  for (const { guid, type, bytes } of files) yield* (type === FileType.application ? main : extra).write(guid, bytes);
  for (const volume of flash.volumes()) {
    for (const { guid = "" } of volume.files()) if (!files.some((file) => file.guid === guid)) volume.remove(guid);
  }
  main.tidy();
  if (extra.files().length === 0) return extra.erase();
  yield* extra.setLabel(flash.version);
  extra.tidy();
}

/** Throws a StatusError before it has changed anything. `onStart` is called once the update is accepted. */
export function* updateFirmware({ codeFlash, emit }: BootServices, update: Uint8Array, onStart: () => void): Flow {
  const files = filesOf(update);
  if (!files || !codeFlash.main.isWritable) {
    emit({ type: "firmware-update", what: files ? "locked" : "damaged" });
    throw new StatusError(files ? "WRITE_PROTECTED" : "VOLUME_CORRUPTED");
  }
  emit({ type: "firmware-update", what: "started" });
  onStart();
  let owed = 0;
  for (const _ of steps(codeFlash, files)) {
    for (owed += SECONDS_A_STEP; owed > 0; ) owed -= yield* letTimePass(owed);
  }
  codeFlash.lock();
  emit({ type: "firmware-update", what: "finished" });
}
