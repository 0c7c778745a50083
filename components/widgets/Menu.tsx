import { Box, useIsScreenReaderEnabled } from "ink";
import { type ReactElement, useState } from "react";
import { useCommands } from "../hooks/use-keys.ts";
import { distanceOf } from "../hooks/use-scroll.ts";
import { useWidth } from "../hooks/use-width.ts";
import { useWindow } from "../hooks/use-window.ts";
import { excerpt, wrap } from "../text.ts";
import { Clickable } from "./Clickable.tsx";
import { MenuEntry } from "./MenuEntry.tsx";
import { canChoose, layOutMenu, type MenuItem } from "./menu-layout.ts";
import { Styled } from "./Styled.tsx";

/** How much is shown of what an item is about. It takes three rows of the whole screen, and more beside it. */
const MOST_CHARACTERS_ABOUT = 180;

interface Props {
  readonly items: readonly MenuItem[];
  /** The most rows that it may take. */
  readonly height: number;
  /** The index to start on, or from which to look for one that can be chosen. */
  readonly start?: number;
  /** Space is then a part of the search, and does not choose. */
  readonly searched?: boolean;
  /** Called before an item runs. */
  onChoose?(index: number): void;
}

/** A list to choose from: by the arrows and Enter, by a shortcut, or by a click. */
export function Menu({ items, height, start = 0, searched, onChoose }: Props): ReactElement {
  const width = useWidth();
  const screenReader = useIsScreenReaderEnabled();
  const stops = items.flatMap((item, index) => (canChoose(item) ? index : []));
  const [wanted, setWanted] = useState(start);
  const cursor = stops.find((index) => index >= wanted) ?? stops.at(-1) ?? -1;

  const layout = layOutMenu(items, screenReader ? Infinity : width);
  const { rows } = layout;
  const aboutOf = (item?: MenuItem): string =>
    item?.about ?? (layout.labelWidth === undefined ? (item?.note ?? "") : "");
  const rowsAbout = (item: MenuItem): number => (aboutOf(item) ? wrap(aboutOf(item), width).length : 0);
  const aboutRows = Math.min(Math.ceil(MOST_CHARACTERS_ABOUT / width), Math.max(0, ...items.map(rowsAbout)));
  const hasFooter = aboutRows > 0 || rows.length > height;
  const room = screenReader ? rows.length : height - aboutRows - Number(hasFooter);
  const at = rows.findIndex(({ index }) => index === cursor);
  // A row on either side stays in view, or a heading or a refused item at an end could never be seen.
  const first = useWindow(rows.length, room, cursor === stops[0] ? Math.max(0, at - room + 1) : at - 1, at + 1);

  const choose = (index: number): void => {
    const item = items[index];
    if (!item || !canChoose(item)) return;
    setWanted(index);
    onChoose?.(index);
    item.run?.();
  };
  const place = stops.indexOf(cursor);
  const move = (by: number): void => setWanted(stops[Math.max(0, Math.min(place + by, stops.length - 1))] ?? cursor);
  useCommands([
    { keys: searched ? ["Enter"] : ["Enter", " "], run: () => choose(cursor) },
    { keys: ["Up", "Down"], run: (key) => setWanted(stops.at((place + distanceOf(key, 0)) % stops.length) ?? cursor) },
    { keys: ["PageUp", "PageDown", "Home", "End"], run: (key) => move(distanceOf(key, room - 1)) },
    ...items.map(({ shortcut }, index) => ({ keys: shortcut ? [shortcut] : [], run: () => choose(index) })),
  ]);

  const more = [first > 0 && "↑ more", first + room < rows.length && "↓ more"].filter(Boolean).join("  ");
  const about = aboutOf(items[cursor]);
  return (
    <Clickable onWheel={move} flexDirection="column" flexShrink={0}>
      {rows.slice(first, first + room).map((row) => (
        <MenuEntry
          key={`${row.index} ${row.label}`}
          row={row}
          layout={layout}
          selected={row.index === cursor}
          onClick={() => choose(row.index)}
        />
      ))}
      {hasFooter && (
        <Box flexDirection="column" height={1 + aboutRows}>
          <Styled tone="dim">{` ${more}`}</Styled>
          {about && <Styled tone="accent">{screenReader ? about : excerpt(about, width, aboutRows).join("\n")}</Styled>}
        </Box>
      )}
    </Clickable>
  );
}
