import { useState } from "react";
import { useKeys } from "./use-keys.ts";

const LONGEST = 24;

/** The text that has been typed to narrow a list. */
export function useSearch(onChange?: () => void): string {
  const [search, setSearch] = useState("");
  useKeys((key) => {
    if (key !== "Backspace" && [...key].length !== 1) return false;
    setSearch(key === "Backspace" ? search.slice(0, -1) : (search + key).slice(0, LONGEST));
    onChange?.();
    return true;
  });
  return search;
}
