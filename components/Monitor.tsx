import type { ReactElement } from "react";
import { type Layer, layerLines, type View } from "../engine/efi/view.ts";
import { Placed } from "./Placed.tsx";
import { paintRuns } from "./palette.ts";

interface Drawing {
  readonly hiddenRows: readonly number[];
  readonly color: boolean;
}

interface LayerProps extends Drawing {
  readonly layer: Layer;
}

function visibleLines({ layer, hiddenRows, color }: LayerProps): string[] {
  return layerLines(layer).flatMap((runs, i) => (hiddenRows.includes(layer.y + i) ? [] : [paintRuns(runs, color)]));
}

function SetupForm(props: LayerProps): ReactElement {
  return <Placed x={0} y={0} width={props.layer.width} lines={visibleLines(props)} />;
}

/** POST and the OS fill the screen just as a form does. */
const PostScreen: typeof SetupForm = SetupForm;

function PopUp(props: LayerProps): ReactElement {
  const { x, y, width } = props.layer;
  const hiddenAbove = props.hiddenRows.filter((row) => row < y).length;
  return <Placed x={x} y={y - hiddenAbove} width={width} lines={visibleLines(props)} />;
}

const COMPONENTS = { form: SetupForm, text: PostScreen, popup: PopUp } as const;

/** The simulated PC's screen. */
export function Monitor({ view, ...drawing }: Drawing & { readonly view: View }): ReactElement {
  return (
    <>
      {view.layers.map((layer) => {
        const Component = COMPONENTS[layer.kind];
        // A layer that is covered exactly is dropped, so no two share an area.
        return <Component key={`${layer.x},${layer.y},${layer.width},${layer.height}`} layer={layer} {...drawing} />;
      })}
    </>
  );
}
