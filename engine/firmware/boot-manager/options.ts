/** Boot#### and BootOrder. */
import { chunks, concat, equalBytes, hex, le, NO_BYTES, readLe } from "../../efi/bytes.ts";
import { NodeKind, pathNodes } from "../../efi/device-path.ts";
import { guidBytes } from "../../efi/guid.ts";
import { decodeLoadOption, encodeLoadOption, type LoadOption } from "../../efi/load-option.ts";
import type { Status } from "../../efi/status.ts";
import { RECOVERY_ROM } from "../../platform/files/recovery-rom.ts";
import type { CodeFlash } from "../../platform/fv/code-flash.ts";
import { APPLICATIONS } from "../../platform/fv/releases.ts";
import type { Port } from "../../platform/ports.ts";
import { openDevice } from "../../platform/storage/open.ts";
import {
  BOOT_SERVICE_ACCESS,
  GLOBAL_VARIABLES,
  NON_VOLATILE,
  RUNTIME_ACCESS,
  type VariableName,
  type Variables,
} from "../../platform/variables.ts";

const MAX_BOOT_OPTIONS = 32;

const ATTRIBUTES = NON_VOLATILE | BOOT_SERVICE_ACCESS | RUNTIME_ACCESS;

/** The optional data by which edk2 knows the options that it made by itself. */
const AUTOMATIC = guidBytes("8108ac4e-9f11-4d59-850e-e21a522c59b2");

export const BOOT_ORDER: VariableName = { name: "BootOrder", guid: GLOBAL_VARIABLES };

export interface BootOption extends LoadOption {
  readonly number: number;
}

export function optionVariable(number: number): VariableName {
  return { name: `Boot${hex(number, 4)}`, guid: GLOBAL_VARIABLES };
}

/** In boot order. A number that has no variable is passed over. */
export function readBootOptions(get: (name: VariableName) => Uint8Array | undefined): BootOption[] {
  const numbers = chunks(get(BOOT_ORDER) ?? NO_BYTES, 2).map((bytes) => readLe(bytes, 0, 2));
  return [...new Set(numbers)].slice(0, MAX_BOOT_OPTIONS).flatMap((number) => {
    const data = get(optionVariable(number));
    return data ? { number, ...decodeLoadOption(data) } : [];
  });
}

export class BootOptions {
  constructor(private readonly variables: Variables) {}

  list(): BootOption[] {
    return readBootOptions((name) => this.variables.get(name));
  }

  /** At the end of the order, under the lowest number that is free. */
  add(option: LoadOption): Status {
    const options = this.list();
    const order = options.map(({ number }) => number);
    // There is always room for the applications in flash.
    const others = [...options, option].filter(({ path }) => pathNodes(path)[0]?.kind !== NodeKind.volume);
    if (order.length >= MAX_BOOT_OPTIONS || others.length > MAX_BOOT_OPTIONS - Object.keys(APPLICATIONS).length)
      return "OUT_OF_RESOURCES";
    let number = 0;
    while (order.includes(number)) number++;
    const status = this.variables.set(optionVariable(number), ATTRIBUTES, encodeLoadOption(option));
    return status === "SUCCESS" ? this.reorder([...order, number]) : status;
  }

  remove(unwanted: number): void {
    this.reorder(this.list().flatMap(({ number }) => (number === unwanted ? [] : number)));
    this.variables.delete(optionVariable(unwanted));
  }

  reorder(numbers: readonly number[]): Status {
    return this.variables.set(BOOT_ORDER, ATTRIBUTES, concat(...numbers.map((number) => le(2, number))));
  }

  /**
   * The applications in flash always come back, and the ROM stands in for a rescue OS that is damaged.
   * A drive on USB has an option for as long as it is plugged in.
   */
  refresh(ports: readonly Port[], flash: CodeFlash): void {
    const builtIn = Object.entries(APPLICATIONS).flatMap(([description, guid]) => {
      const path = flash.pathOf(guid, "PE32") ?? (guid === APPLICATIONS["Rescue OS"] && RECOVERY_ROM);
      return path ? { active: true, description, path } : [];
    });
    const removable = ports
      .filter(({ usb }) => usb)
      .map(({ link, path }) => ({
        active: true,
        description: `UEFI ${openDevice(link).info().model}`,
        path,
        optionalData: AUTOMATIC,
      }));
    const same = (a: LoadOption) => (b: LoadOption) => equalBytes(encodeLoadOption(a), encodeLoadOption(b));
    for (const option of this.list()) {
      if (equalBytes(option.optionalData ?? NO_BYTES, AUTOMATIC) && !removable.some(same(option)))
        this.remove(option.number);
    }
    const present = this.list();
    for (const option of [...builtIn, ...removable]) if (!present.some(same(option))) this.add(option);
  }
}
