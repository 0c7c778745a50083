import type { Link, ScsiLink } from "../../protocols/link.ts";
import { patient } from "../../protocols/scsi/patient.ts";
import { bridge } from "./bridge.ts";
import { libata } from "./libata.ts";

/** A drive as Linux's SG_IO reaches it: by SCSI commands, each of which returns when it is over. */
export function sgIo(link: Link, letTimePass: (seconds: number) => void, allowTpm?: boolean): ScsiLink {
  if (link.bus === "scsi") return patient(link, letTimePass);
  return patient(link.bus === "sata" ? libata(link, allowTpm) : bridge(link), letTimePass);
}
