/** SCSI command descriptor blocks, sense data and INQUIRY data. */
import { hasBit, readBe } from "../../efi/bytes.ts";
import { Scsi, type ScsiCommand, type ScsiResult, Sense, senseOf } from "../../protocols/scsi/commands.ts";
import { nameIn } from "../trace/commands.ts";
import { type Field, FieldCutter, inHex, oneOf, type Section } from "./fields.ts";
import { protocolName } from "./security.ts";

const STATUS = oneOf({ 0: "GOOD", 2: "CHECK CONDITION" });
const SENSE_KEY = oneOf({
  1: "RECOVERED ERROR",
  2: "NOT READY",
  5: "ILLEGAL REQUEST",
  7: "DATA PROTECT",
  11: "ABORTED COMMAND",
});

function parameters(bytes: Uint8Array): Field[] {
  const cdb = new FieldCutter(bytes);
  switch (bytes[0]) {
    case Scsi.SECURITY_PROTOCOL_IN:
    case Scsi.SECURITY_PROTOCOL_OUT:
      return [
        cdb.be("Protocol", 1, 1, protocolName),
        cdb.be("ComID", 2, 2, inHex),
        cdb.be("Unit (INC_512)", 4, 1, (value) => (hasBit(value, 7) ? "512 bytes" : "1 byte")),
        cdb.be("Length", 6, 4),
      ];
    case Scsi.READ_10:
    case Scsi.WRITE_10:
      return [cdb.be("LBA", 2, 4), cdb.be("Blocks", 7, 2)];
    case Scsi.READ_16:
    case Scsi.WRITE_16:
      return [cdb.be("LBA", 2, 8), cdb.be("Blocks", 10, 4)];
    case Scsi.INQUIRY:
      return [cdb.be("Vital product data", 1, 1), cdb.be("Page", 2, 1, inHex), cdb.be("Length", 3, 2)];
    default:
      return [cdb.field("Parameters", 1, bytes.length - 1, "")];
  }
}

export function scsiCdb({ cdb }: ScsiCommand): Section {
  const opcode = new FieldCutter(cdb).be("Operation", 0, 1, (code) => nameIn(Scsi, code));
  return { title: "SCSI CDB", fields: [opcode, ...parameters(cdb)] };
}

export function scsiOutcome(result: ScsiResult): Section {
  const status = { name: "Status", value: STATUS(result.status), bytes: Uint8Array.of(result.status) };
  if (result.sense.length === 0) return { title: "SCSI status", fields: [status] };
  const sense = new FieldCutter(result.sense);
  return {
    title: "SCSI status and sense data",
    fields: [
      status,
      sense.be("Response code", 0, 1, oneOf({ 112: "current error, fixed format" })),
      sense.be("Sense key", 2, 1, SENSE_KEY),
      sense.field("Additional sense", 12, 2, nameIn(Sense, senseOf(result))),
    ],
  };
}

export function scsiData({ cdb }: ScsiCommand, received: Uint8Array): Section | undefined {
  if (cdb[0] !== Scsi.INQUIRY || hasBit(readBe(cdb, 1, 1), 0) || received.length === 0) return undefined;
  const data = new FieldCutter(received);
  return {
    title: "INQUIRY data",
    fields: [data.text("Vendor", 8, 8), data.text("Product", 16, 16), data.text("Revision", 32, 4)],
  };
}
