/** The first screen. What lies behind it is loaded only when it is chosen. */
import { line, paragraph, piece } from "../lines.ts";
import { type ListItem, ListScreen } from "../list-screen.ts";
import type { Shell } from "../shell.ts";

export const CAUTION = "Never type a real password here: postlock shows, saves and records what you type.";

const ABOUT =
  "Practise firmware drive passwords on a simulated PC. It behaves like a real one, shows what a real one hides, and cannot reach a real drive.";

export function showHome(shell: Shell): void {
  const home = (): void => shell.show(screen);
  const lessons = (choice: "first" | "learn" | "watch") => () =>
    shell.during("Lessons", async () => (await import("./course.ts")).openCourse(shell, home, choice));
  const freePlay = (): Promise<void> =>
    shell.during("Free play", async () => (await import("./free-play.ts")).chooseDrives(shell, home));
  const items: ListItem[] = [
    { label: "Start here", note: "set your first drive password, guided key by key", run: lessons("first") },
    { label: "Lessons", note: "the basics, then help-desk tickets", run: lessons("learn") },
    { label: "Free play", note: "a PC with the drives that you choose", run: freePlay },
    { label: "Watch a demo", note: "sit back, and take over when you like", run: lessons("watch") },
  ];
  const screen: ListScreen = new ListScreen({
    heading: (width) => [
      [piece("postlock", "heading")],
      line("─".repeat(width), "accent"),
      ...paragraph(ABOUT, width),
      [],
      ...paragraph(CAUTION, width, "warning"),
    ],
    items: () => items,
    back: ["Quit", shell.quit],
  });
  home();
}
