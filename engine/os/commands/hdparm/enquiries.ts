/** hdparm's commands that only ask. */
import { chunks, hex, readLe, toHex } from "../../../efi/bytes.ts";
import { Ata, PowerMode } from "../../../protocols/ata/commands.ts";
import { decodeIdentity } from "../../../protocols/ata/identify.ts";
import type { AtaLink } from "../../../protocols/link.ts";
import type { Disk } from "../../disk.ts";
import { wholeNumber } from "../../options.ts";
import type { Process } from "../../process.ts";
import { EINVAL, EIO } from "./errno.ts";
import { identifyReport } from "./identify.ts";
import { identify, report } from "./sgio.ts";

interface Asked {
  readonly process: Process;
  readonly link: AtaLink;
  readonly disk: Disk;
  readonly value: string;
}

function inWords(sector: Uint8Array, digits: (word: Uint8Array) => string): string[] {
  return chunks(sector, 16).map((row) => chunks(row, 2).map(digits).join(" "));
}

function withIdentity(lines: (data: Uint8Array) => string[]): (asked: Asked) => number {
  return ({ process, link }) => {
    const result = identify(link);
    if (!result.error) process.print(...lines(result.data));
    return report(process, " HDIO_DRIVE_CMD(identify) failed", result);
  };
}

const briefly = withIdentity((data) => {
  const { model, firmware, serial, sectors } = decodeIdentity(data);
  return [
    "",
    ` Model=${model.trim()}, FwRev=${firmware.trim()}, SerialNo=${serial.trim()}`,
    ` LBA=yes, LBAsects=${sectors}`,
    "",
  ];
});

/** In the order in which hdparm does them. */
export const ENQUIRIES: Readonly<Record<string, (asked: Asked) => number>> = {
  "--read-sector"({ process, link, value }: Asked): number {
    const lba = wholeNumber(value, 0);
    const { error, data } = link.execute({ opcode: Ata.READ_SECTORS_EXT, lba, count: 1 });
    process.write(`reading sector ${lba}: `);
    if (error) process.printError("FAILED: Input/output error");
    else process.print("succeeded", ...inWords(data, toHex));
    return error ? EIO : 0;
  },
  "-z"({ process, disk }: Asked): number {
    process.print(" re-reading partition table");
    const unreadable = process.kernel.volume(disk).state === "unreadable";
    if (unreadable) process.printError(" BLKRRPART failed: Input/output error");
    return unreadable ? EIO : 0;
  },
  "-C"({ process, link }: Asked): number {
    const { error, count } = link.execute({ opcode: Ata.CHECK_POWER_MODE });
    const mode = count === PowerMode.standby ? "standby" : "active/idle";
    process.print(` drive state is:  ${error ? "unknown" : mode}`);
    return 0;
  },
  // This is what the kernel noted of a drive, and it notes nothing of one behind a bridge.
  "-i"(asked: Asked): number {
    if (asked.disk.port.link.bus === "sata") return briefly(asked);
    asked.process.printError(" HDIO_GET_IDENTITY failed: Invalid argument");
    return EINVAL;
  },
  "-I": withIdentity(identifyReport),
  "--Istdout": withIdentity((data) => inWords(data, (word) => hex(readLe(word, 0, 2), 4).toLowerCase())),
  "-N"({ process, link }: Asked): number {
    const { sectors } = decodeIdentity(identify(link).data);
    const result = link.execute({ opcode: Ata.READ_NATIVE_MAX_ADDRESS_EXT });
    const native = (result.lba ?? 0) + 1;
    if (!result.error)
      process.print(
        ` max sectors   = ${sectors}/${native}, HPA ${sectors === native ? "is disabled" : "setting seems invalid"}`,
      );
    return report(process, " READ_NATIVE_MAX_ADDRESS_EXT failed", result);
  },
};
