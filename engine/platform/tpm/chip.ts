/** A TPM that knows its PCRs and nothing else. It lives from one reset to the next, and so through sleep. */
import { be, concat, le, readBe, readLe } from "../../efi/bytes.ts";
import { HASHES, type HashName } from "../../efi/crypto.ts";
import {
  BANK_NAMES,
  BANKS,
  PCR_COUNT,
  Tag,
  TPM_HEADER_SIZE,
  TpmCommand,
  TpmResult,
  tpmMessage,
} from "../../protocols/tpm.ts";

const MOST_DIGESTS_READ = 8;

/** These belong to a dynamic launch: they start as ones, and the firmware's locality cannot extend them. */
function isDynamic(pcr: number): boolean {
  return pcr >= 17 && pcr <= 22;
}

class Refusal extends Error {
  constructor(readonly code: number) {
    super(`TPM response code ${code}`);
  }
}

class Parameters {
  #at = TPM_HEADER_SIZE;

  constructor(private readonly command: Uint8Array) {}

  bytes(size: number): Uint8Array {
    this.#at += size;
    if (this.#at > this.command.length) throw new Refusal(TpmResult.INSUFFICIENT);
    return this.command.subarray(this.#at - size, this.#at);
  }

  number(size: number): number {
    return readBe(this.bytes(size), 0, size);
  }

  /** A count, and then for each a hash algorithm and what `read` takes. */
  byBank<T>(read: (bank: HashName) => T): [HashName, T][] {
    const count = this.number(4);
    if (count > BANK_NAMES.length) throw new Refusal(TpmResult.VALUE);
    return Array.from({ length: count }, () => {
      const algorithm = this.number(2);
      const bank = BANK_NAMES.find((name) => BANKS[name].algorithm === algorithm);
      if (!bank) throw new Refusal(TpmResult.HASH);
      return [bank, read(bank)];
    });
  }
}

export class TpmChip {
  readonly #extended = { sha1: new Map<number, Uint8Array>(), sha256: new Map<number, Uint8Array>() };
  #updates = 0;

  /** For those who watch. Firmware sends PCR_Read. */
  value(bank: HashName, pcr: number): Uint8Array {
    return this.#extended[bank].get(pcr) ?? new Uint8Array(BANKS[bank].size).fill(isDynamic(pcr) ? 0xff : 0);
  }

  execute(command: Uint8Array): Uint8Array {
    const [tag, size, code] = [readBe(command, 0, 2), readBe(command, 2, 4), readBe(command, 6, 4)];
    try {
      if (tag !== Tag.noSessions && tag !== Tag.sessions) throw new Refusal(TpmResult.BAD_TAG);
      if (size !== command.length || size < TPM_HEADER_SIZE) throw new Refusal(TpmResult.COMMAND_SIZE);
      if (code === TpmCommand.PCR_Read) return this.#read(new Parameters(command));
      if (code !== TpmCommand.PCR_Extend) throw new Refusal(TpmResult.COMMAND_CODE);
      if (tag !== Tag.sessions) throw new Refusal(TpmResult.AUTH_MISSING);
      return this.#extend(new Parameters(command));
    } catch (error) {
      if (error instanceof Refusal) return tpmMessage(Tag.noSessions, error.code);
      throw error;
    }
  }

  #extend(parameters: Parameters): Uint8Array {
    const pcr = parameters.number(4);
    if (pcr >= PCR_COUNT) throw new Refusal(TpmResult.VALUE);
    if (isDynamic(pcr)) throw new Refusal(TpmResult.LOCALITY);
    parameters.bytes(parameters.number(4));
    for (const [bank, digest] of parameters.byBank((each) => parameters.bytes(BANKS[each].size))) {
      this.#extended[bank].set(pcr, HASHES[bank](concat(this.value(bank, pcr), digest)));
    }
    this.#updates++;
    return tpmMessage(Tag.sessions, TpmResult.SUCCESS, be(4, 0), Uint8Array.of(0, 0, 1, 0, 0));
  }

  /** The answer's selection says which of the wanted PCRs it had room for. */
  #read(parameters: Parameters): Uint8Array {
    const digests: Uint8Array[] = [];
    const selections = parameters
      .byBank(() => readLe(parameters.bytes(parameters.number(1)), 0, 3))
      .map(([bank, wanted]) => {
        let given = 0;
        for (let pcr = 0; pcr < PCR_COUNT && digests.length < MOST_DIGESTS_READ; pcr++) {
          if (!(wanted & (1 << pcr))) continue;
          given |= 1 << pcr;
          digests.push(concat(be(2, BANKS[bank].size), this.value(bank, pcr)));
        }
        return concat(be(2, BANKS[bank].algorithm), be(1, 3), le(3, given));
      });
    return tpmMessage(
      Tag.noSessions,
      TpmResult.SUCCESS,
      be(4, this.#updates),
      be(4, selections.length),
      ...selections,
      be(4, digests.length),
      ...digests,
    );
  }
}
