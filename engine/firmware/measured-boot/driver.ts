/** Measures the boot into the conventional PCRs (TCG PC Client Platform Firmware Profile 1.05, 3.3.4). */
import { ascii, concat, equalBytes, le, NO_BYTES, ucs2 } from "../../efi/bytes.ts";
import { guidBytes } from "../../efi/guid.ts";
import { FLASH_BLOCK_SIZE } from "../../platform/flash/chip.ts";
import { CODE_ADDRESS } from "../../platform/fv/code-flash.ts";
import type { Image } from "../../platform/security-handlers.ts";
import type { Measurement } from "../../platform/tpm/tree.ts";
import { GLOBAL_VARIABLES, type VariableName } from "../../platform/variables.ts";
import { FIRMWARE_PCRS } from "../../protocols/tpm.ts";
import { BOOT_ORDER, optionVariable, readBootOptions } from "../boot-manager/options.ts";
import type { BootServices, Driver } from "../services.ts";
import { Baseline, type Difference } from "./baseline.ts";
import { installPcrForm } from "./setup.ts";

const Pcr = { firmware: 0, configuration: 1, loader: 4, handOver: 5, secureBoot: 7 } as const;

function variableData({ name, guid }: VariableName, data: Uint8Array): Uint8Array {
  return concat(guidBytes(guid), le(8, name.length), le(8, data.length), ucs2(name).subarray(0, -2), data);
}

function action(pcr: number, what: string): Measurement {
  return { pcr, what, kind: "EFI_ACTION", data: ascii(what) };
}

function imageMeasurement({ path, bytes }: Image): Measurement {
  const data = concat(le(8, 0), le(8, bytes.length), le(8, 0), le(8, path.length), path);
  return {
    pcr: Pcr.loader,
    what: "The loader",
    kind: "EFI_BOOT_SERVICES_APPLICATION",
    data,
    hashed: bytes,
    isImage: true,
  };
}

export function measuredBoot(services: BootServices): Driver {
  const { tree, variables, handlers, codeFlash, board, emit } = services;
  const baseline = new Baseline(variables);
  const measure = (measurement: Measurement): void => void tree.hashLogExtendEvent(measurement);
  const measuredVariables = new Map<string, Uint8Array>();
  let inPost: Difference[] = [];
  let postLength = 0;
  let separated = false;

  /** Again before an option starts, for those that Setup has changed. Their digest is of their content alone. */
  function measureBootVariables(): void {
    const options = readBootOptions((name) => variables.get(name));
    for (const variable of [BOOT_ORDER, ...options.map(({ number }) => optionVariable(number))]) {
      const hashed = variables.get(variable) ?? NO_BYTES;
      const earlier = measuredVariables.get(variable.name);
      if (earlier && equalBytes(earlier, hashed)) continue;
      measuredVariables.set(variable.name, hashed);
      measure({
        pcr: Pcr.configuration,
        what: variable.name,
        kind: "EFI_VARIABLE_BOOT",
        data: variableData(variable, hashed),
        hashed,
      });
    }
  }

  function announce(differences: Difference[]): Difference[] {
    for (const difference of differences) emit({ type: "pcr-changed", ...difference });
    return differences;
  }

  handlers.images.register({
    name: "Measurement",
    operation: "measure",
    // A full log does not stop the boot: the PCR has been extended all the same.
    judge: (image) =>
      ["SUCCESS", "VOLUME_FULL"].includes(tree.hashLogExtendEvent(imageMeasurement(image)))
        ? "SUCCESS"
        : "ACCESS_DENIED",
  });
  installPcrForm(services, () => ({ inPost, atLastStart: baseline.atLastStart }));

  return {
    connect(): void {
      measure({ pcr: Pcr.firmware, what: "Firmware version", kind: "S_CRTM_VERSION", data: ucs2(codeFlash.version) });
      for (const { block, bytes: hashed } of codeFlash.volumes()) {
        measure({
          pcr: Pcr.firmware,
          what: "Firmware volume",
          kind: "EFI_PLATFORM_FIRMWARE_BLOB",
          data: concat(le(8, CODE_ADDRESS + block * FLASH_BLOCK_SIZE), le(8, hashed.length)),
          hashed,
        });
      }
      const data = variableData({ name: "SecureBoot", guid: GLOBAL_VARIABLES }, le(1, 0));
      measure({ pcr: Pcr.secureBoot, what: "SecureBoot", kind: "EFI_VARIABLE_DRIVER_CONFIG", data });
      if (board.jumper) measure(action(Pcr.configuration, "Jumper on"));
    },

    afterDxe(): void {
      measureBootVariables();
      postLength = tree.measured.length;
      inPost = announce(baseline.compare("MeasuredPost", tree.measured));
    },

    beforeOption(): void {
      measureBootVariables();
      measure(action(Pcr.loader, "Calling EFI Application from Boot Option"));
      for (let pcr = 0; pcr < FIRMWARE_PCRS && !separated; pcr++)
        measure({ pcr, what: "Separator", kind: "SEPARATOR", data: le(4, 0) });
      separated = true;
    },

    afterOption: () => measure(action(Pcr.loader, "Returning from EFI Application from Boot Option")),

    exitBootServices(): void {
      measure(action(Pcr.handOver, "Exit Boot Services Invocation"));
      measure(action(Pcr.handOver, "Exit Boot Services Returned with Success"));
      baseline.atLastStart = announce(baseline.compare("MeasuredStart", tree.measured.slice(postLength)));
    },
  };
}
