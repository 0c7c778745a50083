import type { ReactElement } from "react";
import { ListScreen } from "../../../components/screens/ListScreen.tsx";
import type { MenuItem } from "../../../components/widgets/menu-layout.ts";
import type { Navigator } from "./navigator.tsx";
import type { Way } from "./Stage.tsx";

const STOPPED = "postlock has stopped. You can close this page, or go on.";
const HAND_IN = "If you still have to download your result, go back to the course first.";

/** What Quit leads to, since a page cannot close itself. */
export function Stopped({ navigator, go }: { readonly navigator: Navigator; go(way: Way): void }): ReactElement {
  const { course, isConfined } = navigator;
  const back = (): void => go(() => navigator.back());
  const home = (): void => go(() => navigator.home());
  const items: MenuItem[] = [
    ...(course ? [{ label: "Back to the course", note: course.title, run: back }] : []),
    ...(isConfined ? [] : [{ label: "Home", note: "lessons, tickets and free play", run: home }]),
  ];
  return (
    <ListScreen
      title="postlock"
      paragraphs={[{ text: course ? `${STOPPED} ${HAND_IN}` : STOPPED }]}
      items={items}
      back={{ label: "Back", run: back }}
    />
  );
}
