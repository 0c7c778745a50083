import type { ReactElement } from "react";
import type { Layer, View } from "../engine/efi/view.ts";
import { layerBlock } from "./blocks.ts";
import { Placed } from "./Placed.tsx";

interface Drawing {
  readonly hiddenRows: readonly number[];
  readonly color: boolean;
}

/** A Setup form, a popup or a screen of text. The engine has laid them out alike, so they are drawn alike. */
function ScreenLayer({ layer, hiddenRows, color }: Drawing & { readonly layer: Layer }): ReactElement {
  return <Placed {...layerBlock(layer, hiddenRows, color)} />;
}

/** The simulated PC's screen. */
export function Monitor({ view, ...drawing }: Drawing & { readonly view: View }): ReactElement {
  return (
    <>
      {view.layers.map((layer) => (
        // A layer that is covered exactly is dropped, so no two share an area.
        <ScreenLayer key={`${layer.x},${layer.y},${layer.width},${layer.height}`} layer={layer} {...drawing} />
      ))}
    </>
  );
}
