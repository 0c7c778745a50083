import { Ata, encodePasswordBlock, type PasswordBlock } from "../../protocols/ata/commands.ts";
import { decodeIdentity, type Identity } from "../../protocols/ata/identify.ts";
import type { AtaLink } from "../../protocols/link.ts";

/** The host's side of ATA. A command that returns false was aborted; the drive never says why. */
export class AtaDevice {
  constructor(private readonly link: AtaLink) {}

  identify(): Identity {
    return decodeIdentity(this.link.execute({ opcode: Ata.IDENTIFY_DEVICE, count: 1 }).data);
  }

  read(lba: number, count: number): Uint8Array | undefined {
    const result = this.link.execute({ opcode: Ata.READ_DMA_EXT, lba, count });
    return result.error ? undefined : result.data;
  }

  setPassword(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_SET_PASSWORD, block);
  }

  unlock(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_UNLOCK, block);
  }

  disablePassword(block: PasswordBlock): boolean {
    return this.#withPassword(Ata.SECURITY_DISABLE_PASSWORD, block);
  }

  freeze(): boolean {
    return !this.link.execute({ opcode: Ata.SECURITY_FREEZE_LOCK }).error;
  }

  #withPassword(opcode: number, block: PasswordBlock): boolean {
    return !this.link.execute({ opcode, count: 1, data: encodePasswordBlock(block) }).error;
  }
}
