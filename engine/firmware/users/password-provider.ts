import { NO_BYTES } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import type { Rows } from "../../hii/live-forms.ts";
import { HASH_ROUNDS, saltedHashes } from "../salted-hash.ts";
import type { BootServices } from "../services.ts";
import type { Dialogue, Provider } from "./dialogue.ts";
import type { UserManager } from "./manager.ts";
import { credentialRecord } from "./records.ts";

export function passwordProvider(services: BootServices, users: UserManager, dialogue: Dialogue): Provider {
  const hashes = saltedHashes(services, "salt");
  return {
    tile: "[**]",

    fillForm(rows: Rows): void {
      const names = users.find(credentialRecord("password", NO_BYTES)).map(({ name }) => name);
      rows.fact({ label: dialogue.strings.get("KEPT_AS") }, `PBKDF2, ${HASH_ROUNDS} rounds`);
      rows.fact({ label: dialogue.strings.get("OWNER") }, names.join(", ") || dialogue.strings.get("NOBODY"));
    },

    *enrol(user: string): Flow<Uint8Array | undefined> {
      const password = yield* dialogue.newSecret("ASK_NEW_PASSWORD", user);
      return password === undefined ? undefined : hashes.recordOf(password);
    },

    *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
      const password = yield* dialogue.secret("ASK_PASSWORD", user);
      if (password === undefined) return false;
      if (hashes.matches(enrolled, password)) return true;
      services.emit({ type: "credential-refused", credential: "password", why: "wrong" });
      return yield* dialogue.refuse("WRONG_PASSWORD");
    },
  };
}
