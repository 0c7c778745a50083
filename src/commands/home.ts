import { showHome } from "../ui/home/home-screen.ts";
import { interactive } from "./interactive.ts";

export function home(): Promise<number> {
  return interactive(async () => showHome);
}
