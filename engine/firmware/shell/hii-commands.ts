/** The firmware shell's view of the HII database. */
import { concat } from "../../efi/bytes.ts";
import { must, StatusError } from "../../efi/status.ts";
import { plural } from "../../efi/text.ts";
import type { HiiDatabase, PackageList } from "../../hii/database.ts";
import { writePackageList } from "../../hii/ifr/write-list.ts";
import type { ShellCommands } from "./command.ts";

function numbered(hii: HiiDatabase, number = ""): PackageList {
  const list = hii.lists().find(({ handle }) => String(handle) === number);
  if (!list) throw new StatusError("NOT_FOUND");
  return list;
}

function describe({ handle, formSet, strings, layouts }: PackageList): string {
  const languages = strings.languages().map((tag) => [tag, ...strings.secondaryLanguages(tag)].join(";"));
  const keyboards = layouts.length > 0 ? `  layouts ${layouts.join(" ")}` : "";
  return `${String(handle).padStart(3)}  ${strings.get(formSet.title).padEnd(30)} ${languages.join(" ")}${keyboards}`;
}

export const HII_COMMANDS: ShellCommands = {
  hii: {
    usage: "hii [-r NUMBER]",
    summary: "Lists Setup's packages; -r removes one until a reset",
    takes: [0, 2],
    run([flag, number], { services: { hii } }): string[] {
      if (flag === undefined) return hii.lists().map(describe);
      must(flag.toLowerCase() === "-r" ? "SUCCESS" : "INVALID_PARAMETER");
      hii.remove(numbered(hii, number));
      return ["Removed."];
    },
  },
  hiiexport: {
    usage: "hiiexport FILE [NUMBER]",
    summary: "Writes them all, or one, for postlock forms",
    takes: [1, 2],
    run([path = "", number], { names, services: { hii } }): string[] {
      const lists = number === undefined ? hii.lists() : [numbered(hii, number)];
      for (const list of lists) hii.notices.emit({ type: "export", list });
      names.write(path, concat(...lists.map(writePackageList)));
      return [`Wrote ${plural(lists.length, "package list")}.`];
    },
  },
};
