import { NO_BYTES } from "../../efi/bytes.ts";
import type { Port } from "../../platform/ports.ts";
import { openDevice } from "../../platform/storage/open.ts";
import { TcgClient } from "../../platform/storage/tcg-client.ts";
import type { Discovery } from "../../protocols/tcg/level0.ts";
import { Column, Uids } from "../../protocols/tcg/uids.ts";

/** From this many seconds on, the user is warned before data is removed. */
export const LONG_ERASE_SECONDS = 10;

/** What the driver knows of one TCG drive during this boot. */
export class OpalDisk {
  /** Undefined for a drive that is no TPer. */
  static connect(port: Port): OpalDisk | undefined {
    if (port.usb) return undefined;
    const device = openDevice(port.link);
    const { model, security } = device.info();
    const client = security ? TcgClient.connect(device) : undefined;
    const msid = client?.msid();
    return client && msid && new OpalDisk(port, model, client, msid);
  }

  /** As of the last `refresh`. */
  discovery: Discovery;
  readonly eraseSeconds: number;
  /** The MSID still opens the SID. */
  unowned = false;
  sidBlockSent = false;
  /** The last password that the drive took during this boot. */
  password: Uint8Array = NO_BYTES;

  private constructor(
    readonly port: Port,
    readonly name: string,
    readonly client: TcgClient,
    readonly msid: Uint8Array,
  ) {
    this.discovery = client.discover();
    this.eraseSeconds = this.#askEraseSeconds();
    this.probeOwner();
  }

  get enabled(): boolean {
    const { locking } = this.discovery;
    return Boolean(locking?.supported && locking.enabled);
  }

  get locked(): boolean {
    return this.enabled && Boolean(this.discovery.locking?.locked);
  }

  get encrypts(): boolean {
    return Boolean(this.discovery.locking?.mediaEncryption);
  }

  /** Pyrite 1 has no way to remove data, so its revert always keeps it. */
  get canRemoveData(): boolean {
    return this.encrypts || this.discovery.ssc?.kind === "pyrite2";
  }

  /** The drive is asked anew, since a request may have turned its locking on or off. */
  passwordInForce(): Uint8Array | undefined {
    return this.password.length > 0 && this.client.discover().locking?.enabled ? this.password : undefined;
  }

  refresh(): void {
    this.discovery = this.client.discover();
    this.probeOwner();
  }

  /** On a drive that has an owner, each probe spends one of the SID's tries. */
  probeOwner(): void {
    if (this.sidBlockSent) return;
    this.unowned = this.client.session({ sp: Uids.AdminSP, as: Uids.SID, password: this.msid }) === "SUCCESS";
  }

  /** Before a revert the firmware reads the MSID and the time again, to know how long to wait for the reply. */
  prepareToWait(): void {
    if (this.discovery.removalSeconds && this.client.msid()) this.#askEraseSeconds();
  }

  #askEraseSeconds(): number {
    const { removalSeconds } = this.discovery;
    if (!removalSeconds) return 0;
    const login = { sp: Uids.AdminSP, as: Uids.Anybody, password: this.msid };
    const mechanism = this.client.readCell(
      login,
      Uids.DataRemovalMechanism,
      Column.DataRemovalMechanism.ActiveDataRemovalMechanism,
    );
    return removalSeconds[Number(mechanism)] ?? 0;
  }
}
