/** The Measured Boot form: the PCRs, and what changed since the last boot. */
import { toHex } from "../../efi/bytes.ts";
import { installLive, type Rows } from "../../hii/live-forms.ts";
import { FIRMWARE_PCRS, PCR_COUNT } from "../../protocols/tpm.ts";
import type { BootServices } from "../services.ts";
import type { Difference } from "./baseline.ts";
import forms from "./forms.vfr";

const DIGITS_SHOWN = 12;

interface Changes {
  readonly inPost: readonly Difference[];
  readonly atLastStart: readonly Difference[];
}

export function installPcrForm({ hii, tree }: BootServices, changes: () => Changes): void {
  function listPcrs(rows: Rows, count: number): void {
    for (let pcr = 0; pcr < count; pcr++) {
      const [sha256, sha1] = (["sha256", "sha1"] as const).map((bank) => toHex(tree.readPcr(bank, pcr))) as [
        string,
        string,
      ];
      const changed = changes().inPost.some((each) => each.pcr === pcr);
      const label = `PCR ${pcr} ${pcr < FIRMWARE_PCRS ? strings.get(`PCR_${pcr}`) : ""}`;
      rows.fact(
        { label, help: `SHA-256\n${sha256}\n\nSHA-1\n${sha1}` },
        `${sha256.slice(0, DIGITS_SHOWN)} ${changed ? strings.get("CHANGED") : ""}`,
      );
    }
  }

  function listChanges(rows: Rows, title: string, differences: readonly Difference[]): void {
    rows.note(`${strings.get(title)} ${differences.length === 0 ? strings.get("NOTHING") : ""}`);
    for (const { pcr, what, how } of differences)
      rows.fact({ label: `  PCR ${pcr}: ${what}, ${strings.get(how.toUpperCase())}` });
  }

  const { strings } = installLive(hii, forms, {
    1: (rows) => {
      listChanges(rows, "IN_POST", changes().inPost);
      listChanges(rows, "AT_LAST_START", changes().atLastStart);
      if (tree.eventLog("crypto-agile").truncated) rows.note(strings.get("TRUNCATED"));
      rows.note();
      listPcrs(rows, FIRMWARE_PCRS);
    },
    2: (rows) => listPcrs(rows, PCR_COUNT),
  });
}
