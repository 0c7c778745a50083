import type { Status } from "../../efi/status.ts";
import type { Obstacle } from "../../platform/files/open-path.ts";
import type { Opinion } from "../../platform/security-handlers.ts";

export type BootEvent =
  | { readonly type: "boot-options-changed"; readonly change: "added" | "deleted" | "reordered" }
  /** `nodes` is the option's device path, and `node` the index of the one that could not be followed. */
  | {
      readonly type: "option-failed";
      readonly option: string;
      readonly nodes: readonly string[];
      readonly node: number;
      readonly status: Status;
      readonly obstacle: Obstacle;
      readonly drive?: string;
    }
  /** `handler` is the one that decided: the first to refuse, or else the last. */
  | {
      readonly type: "image-judged";
      readonly option: string;
      readonly path: string;
      readonly handler: string;
      readonly status: Status;
      readonly opinions: readonly Opinion[];
      /** It was judged during POST, and will be again if it is to start. */
      readonly early: boolean;
    }
  | {
      readonly type: "option-started";
      readonly option: string;
      readonly image: string;
      readonly runs: "os" | "shell";
      readonly drive?: string;
    };
