import { ascii, concat, equalBytes, NO_BYTES } from "../../efi/bytes.ts";
import type { Flow } from "../../efi/flow.ts";
import type { Rows } from "../../hii/live-forms.ts";
import type { BootServices } from "../services.ts";
import type { Dialogue, Provider } from "./dialogue.ts";
import type { UserManager } from "./manager.ts";
import { credentialRecord } from "./records.ts";

const ROUNDS = 1000;
const SALT_SIZE = 32;
const HASH_SIZE = 32;

/** Keeps a salt, and the password's hash with it. */
export function passwordProvider(
  { pbkdf2, random, emit }: BootServices,
  users: UserManager,
  dialogue: Dialogue,
): Provider {
  const record = (password: string, salt: Uint8Array): Uint8Array =>
    concat(salt, pbkdf2("sha256", ascii(password), salt, ROUNDS, HASH_SIZE));
  return {
    tile: "[**]",

    fillForm(rows: Rows): void {
      const names = users.find(credentialRecord("password", NO_BYTES)).map(({ name }) => name);
      rows.fact({ label: dialogue.strings.get("KEPT_AS") }, `PBKDF2, ${ROUNDS} rounds`);
      rows.fact({ label: dialogue.strings.get("OWNER") }, names.join(", ") || dialogue.strings.get("NOBODY"));
    },

    *enrol(user: string): Flow<Uint8Array | undefined> {
      const password = yield* dialogue.newSecret("ASK_NEW_PASSWORD", user);
      return password === undefined ? undefined : record(password, random.bytes(SALT_SIZE));
    },

    *identify(user: string, enrolled: Uint8Array): Flow<boolean> {
      const password = yield* dialogue.secret("ASK_PASSWORD", user);
      if (password === undefined) return false;
      if (equalBytes(record(password, enrolled.subarray(0, SALT_SIZE)), enrolled)) return true;
      emit({ type: "credential-refused", credential: "password", why: "wrong" });
      return yield* dialogue.refuse("WRONG_PASSWORD");
    },
  };
}
