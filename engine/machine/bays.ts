/** The machine's drives and the cables to them. */

import type { DriveRecord } from "../drives/core.ts";
import { Drive, factoryRecord } from "../drives/drive.ts";
import { Media } from "../drives/media.ts";
import { type DriveProfile, sectorCount } from "../drives/profile.ts";
import type { DriveStatus } from "../drives/status.ts";
import { pathText } from "../efi/device-path.ts";
import type { Emit } from "../efi/flow.ts";
import { InputError } from "../efi/input-error.ts";
import type { Random } from "../efi/random.ts";
import { type Port, plugIn } from "../platform/ports.ts";
import { tapped } from "../protocols/link.ts";
import { Analyser } from "./analyser.ts";
import type { MachineEvent } from "./events.ts";
import { distinct, type NamedProfile } from "./profiles.ts";
import { copyOf, type SavedDrive } from "./saved.ts";

export const MAX_DRIVES = 12;

export interface DriveState extends DriveStatus {
  readonly name: string;
  readonly profile: DriveProfile;
  /** The device path, as text. */
  readonly path: string;
}

interface Bay {
  readonly drive: Drive;
  readonly port: Port;
}

export class Bays {
  readonly #bays: Bay[] = [];

  constructor(
    private readonly random: Random,
    private readonly emit: Emit<MachineEvent>,
  ) {}

  add(wanted: NamedProfile): void {
    if (this.#bays.length >= MAX_DRIVES) throw new InputError(`a machine holds at most ${MAX_DRIVES} drives`);
    const { name, profile } = distinct(
      wanted,
      this.ports().map((port) => port.drive),
    );
    this.#insert(name, factoryRecord(profile, this.random));
  }

  restore(saved: SavedDrive): void {
    const { name, profile, ata, tper } = copyOf(saved);
    this.#insert(name, { profile, ata, tper, media: new Media(sectorCount(profile)) });
  }

  save(): SavedDrive[] {
    return this.#bays.map(({ port, drive: { record } }) =>
      copyOf({ name: port.drive, profile: record.profile, ata: record.ata, tper: record.tper }),
    );
  }

  #insert(name: string, record: DriveRecord): void {
    const analyser = new Analyser(name, this.emit);
    const drive = new Drive(record, this.random, (event) => analyser.fromDrive(event));
    const link = tapped(drive.link, (transfer) => analyser.onCable(transfer));
    const number = this.ports().filter((port) => port.link.bus === link.bus).length;
    this.#bays.push({ drive, port: plugIn(name, link, number) });
  }

  ports(): Port[] {
    return this.#bays.map(({ port }) => port);
  }

  cutPower(): void {
    for (const { drive } of this.#bays) drive.cutPower();
  }

  hardwareReset(): void {
    for (const { drive } of this.#bays) drive.hardwareReset();
  }

  states(powered: boolean): DriveState[] {
    return this.#bays.map(({ drive, port }) => ({
      name: port.drive,
      profile: drive.record.profile,
      path: pathText(port.path),
      ...drive.status(powered),
    }));
  }
}
