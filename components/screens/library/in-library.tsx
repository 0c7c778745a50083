import type { ComponentProps, ReactElement } from "react";
import { Home } from "../Home.tsx";
import { Library } from "./Library.tsx";

/** The library, with the home screen behind it. */
export function inLibrary(library: Omit<ComponentProps<typeof Library>, "onHome">): () => ReactElement {
  return () => <Home first={(goHome) => <Library {...library} onHome={goHome} />} />;
}
