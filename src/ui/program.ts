import type { Scene } from "../../components/scene.ts";
import type { Key } from "../../engine/efi/keys.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** A scene before the terminal has said whether it shows colour. */
export type Layout = Omit<Scene, "color">;

/** What the terminal runs. */
export interface Program {
  scene(size: Size): Layout;
  press(key: Key): void;
  /** Set by the terminal. Call it when the scene changes without a key. */
  onChange?: () => void;
}
