/** The methods that are not about a table's content: who is who, the life cycle, keys and random numbers. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { DATA_STORE_SIZE } from "../../protocols/tcg/level0.ts";
import { asUid, isBytes, isList, lookUp, uidBytes } from "../../protocols/tcg/tokens.ts";
import { GLOBAL_RANGE, Param, rangeKey, Uids } from "../../protocols/tcg/uids.ts";
import { count, fail, INVALID, type Invocation, type Outcome, succeed } from "./invocation.ts";

const MAX_RANDOM_BYTES = 1024;

/** Unlike StartSession, it reports a wrong password as success with the result False (Core 2.01, 5.3.4.1.14.1). */
export function authenticate({ providers, sp, args, authenticated }: Invocation): Outcome {
  const [authority, proof = NO_BYTES] = [asUid(args[0]), lookUp(args, Param.Proof)];
  if (!authority || !isBytes(proof)) return INVALID;
  const status = providers.authenticate(sp, authority, proof);
  if (status !== "SUCCESS") return status === "NOT_AUTHORIZED" ? succeed(0n) : fail(status);
  authenticated.add(authority);
  return succeed(1n);
}

/** Core 2.01, 5.3.3.13. */
export function getAcl({ sp, args }: Invocation): Outcome {
  const [object, method] = args.map(asUid);
  if (!object || !method) return INVALID;
  const aces = sp.template.guards(object, method);
  return aces.length > 0 ? succeed(aces.map((ace) => uidBytes(ace))) : fail("NOT_AUTHORIZED");
}

/** There is room for one DataStore table (Additional DataStore Tables 1.01, 3.1.2.1). */
export function activate({ providers, on, args }: Invocation): Outcome {
  const asked = providers.host.traits.encrypts ? lookUp(args, Param.DataStoreTableSizes) : undefined;
  const sizes = isList(asked) ? asked.map((size) => count(size)) : [];
  if (args.length > 0 && (sizes.length === 0 || sizes.some(Number.isNaN))) return INVALID;
  if (on === Uids.AdminSP || providers.lockingActive) return succeed();
  if (sizes.length > 1 || sizes.some((size) => size > DATA_STORE_SIZE)) return fail("INSUFFICIENT_SPACE");
  return { status: providers.activate(sizes[0]), results: [] };
}

export function revert({ providers, on }: Invocation): Outcome {
  if (on === Uids.AdminSP) providers.revertAll();
  else providers.revertLocking("revert");
  return { ...succeed(), endsSession: on === Uids.AdminSP };
}

export function revertSp({ providers, args }: Invocation): Outcome {
  const keep = args.length === 0 ? 0 : count(lookUp(args, Param.KeepGlobalRangeKey));
  if (!(keep <= 1)) return INVALID;
  const { ranges } = providers;
  if (keep && ranges.isLocked(GLOBAL_RANGE, "read") && ranges.isLocked(GLOBAL_RANGE, "write")) return fail("FAIL");
  providers.revertLocking("revert-sp", keep === 1);
  return { ...succeed(), endsSession: true };
}

export function generateKey({ providers, on }: Invocation): Outcome {
  providers.generateKeys(
    providers.ranges.numbers.filter((number) => rangeKey(number) === on),
    "genkey",
  );
  return succeed();
}

export function random({ providers, args: [length] }: Invocation): Outcome {
  return count(length) <= MAX_RANDOM_BYTES ? succeed(providers.host.random.bytes(count(length))) : INVALID;
}
