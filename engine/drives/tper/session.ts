/** One session with an SP: access control, transactions, and the methods that are not about tables. */
import { NO_BYTES } from "../../efi/bytes.ts";
import { CALL_LENGTH, type Call, readCall, replyTokens } from "../../protocols/tcg/methods.ts";
import type { SessionNumbers } from "../../protocols/tcg/packets.ts";
import { asUid, isBytes, lookUp, type Token, type Uid } from "../../protocols/tcg/tokens.ts";
import { GLOBAL_RANGE, type MethodName, methodName, Param, rangeKey, Uids } from "../../protocols/tcg/uids.ts";
import { count, fail, INVALID, type Invocation, type Outcome, succeed } from "./invocation.ts";
import type { Providers } from "./providers.ts";
import type { Sp } from "./sp.ts";
import { get, next, set } from "./table-methods.ts";

const MAX_RANDOM_BYTES = 1024;
const [COMMIT, ABORT] = [0n, 1n];

interface MethodEntry {
  /** Needs a read-write session. */
  readonly writes?: boolean;
  readonly maxArgs: number;
  run(invocation: Invocation): Outcome;
}

/** Unlike StartSession, it reports a wrong password as success with the result False (Core 2.01, 5.3.4.1.14.1). */
function authenticate({ providers, sp, args, authenticated }: Invocation): Outcome {
  const [authority, proof = NO_BYTES] = [asUid(args[0]), lookUp(args, Param.Proof)];
  if (!authority || !isBytes(proof)) return INVALID;
  const status = providers.authenticate(sp, authority, proof);
  if (status === "SUCCESS") authenticated.add(authority);
  return status === "SUCCESS" ? succeed(1n) : status === "NOT_AUTHORIZED" ? succeed(0n) : fail(status);
}

function revert({ providers, on }: Invocation): Outcome {
  if (on === Uids.AdminSP) providers.revertAll();
  else providers.revertLocking("revert");
  return { ...succeed(), endsSession: on === Uids.AdminSP };
}

function revertSp({ providers, args }: Invocation): Outcome {
  const keep = args.length === 0 ? 0 : count(lookUp(args, Param.KeepGlobalRangeKey));
  if (!(keep <= 1)) return INVALID;
  const { ranges } = providers;
  if (keep && ranges.isLocked(GLOBAL_RANGE, "read") && ranges.isLocked(GLOBAL_RANGE, "write")) return fail("FAIL");
  providers.revertLocking("revert-sp", keep === 1);
  return { ...succeed(), endsSession: true };
}

function generateKey({ providers, on }: Invocation): Outcome {
  providers.generateKeys(
    providers.ranges.numbers.filter((number) => rangeKey(number) === on),
    "genkey",
  );
  return succeed();
}

function random({ providers, args: [length] }: Invocation): Outcome {
  return count(length) <= MAX_RANDOM_BYTES ? succeed(providers.host.random.bytes(count(length))) : INVALID;
}

const METHODS: Readonly<Partial<Record<MethodName, MethodEntry>>> = {
  Get: { maxArgs: 1, run: get },
  Next: { maxArgs: 2, run: next },
  Authenticate: { maxArgs: 2, run: authenticate },
  Random: { maxArgs: 1, run: random },
  Set: { writes: true, maxArgs: 2, run: set },
  GenKey: { writes: true, maxArgs: 0, run: generateKey },
  Activate: { writes: true, maxArgs: 0, run: ({ providers }) => ({ status: providers.activate(), results: [] }) },
  Revert: { writes: true, maxArgs: 0, run: revert },
  RevertSP: { writes: true, maxArgs: 1, run: revertSp },
};

/** What one packet may hold, in this order. */
interface Request {
  readonly begins: boolean;
  readonly call?: Call & { readonly withdrawn: boolean };
  readonly ends?: bigint;
  readonly closes: boolean;
}

function readRequest(tokens: readonly Token[]): Request | undefined {
  const rest = [...tokens];
  const statusAfter = (control: Token): bigint | undefined => {
    const [first, status] = rest;
    return first === control && typeof status === "bigint" && rest.splice(0, 2) ? status : undefined;
  };
  const begins = statusAfter("startTransaction") !== undefined;
  const call = readCall(rest);
  if (call) rest.splice(0, CALL_LENGTH);
  const ends = statusAfter("endTransaction");
  const closes = rest[0] === "endOfSession";
  return rest.length === Number(closes) ? { begins, call, ends, closes } : undefined;
}

export class TperSession {
  readonly #authenticated: Set<Uid>;
  #rollBack: (() => void) | undefined;
  #open = true;

  constructor(
    private readonly providers: Providers,
    readonly sp: Sp,
    readonly numbers: SessionNumbers,
    private readonly writable: boolean,
    authority: Uid,
  ) {
    this.#authenticated = new Set([Uids.Anybody, authority]);
  }

  get open(): boolean {
    return this.#open;
  }

  /** A transaction that was not committed is lost with its session. */
  close(): void {
    this.#rollBack?.();
    this.#rollBack = undefined;
    this.#open = false;
  }

  /** The tokens of the reply. Undefined, with nothing done, if the request makes no sense. */
  handle(tokens: readonly Token[]): Token[] | undefined {
    const request = readRequest(tokens);
    if (!request || (request.ends !== undefined && !request.begins && !this.#rollBack)) return undefined;
    const reply: Token[] = [];
    if (request.begins) {
      reply.push("startTransaction", this.#rollBack ? ABORT : COMMIT);
      this.#rollBack ??= this.providers.checkpoint();
    }
    const outcome = request.call && (request.call.withdrawn ? fail("FAIL") : this.#invoke(request.call));
    if (outcome) reply.push(...replyTokens(outcome));
    if (request.ends !== undefined) {
      if (request.ends !== COMMIT) this.#rollBack?.();
      this.#rollBack = undefined;
      reply.push("endTransaction", request.ends === COMMIT ? COMMIT : ABORT);
    }
    if (request.closes) reply.push("endOfSession");
    if (request.closes || outcome?.endsSession) this.close();
    return reply;
  }

  #invoke({ on, method, args }: Call): Outcome {
    const { providers, sp } = this;
    const name = methodName(method);
    const entry = name && METHODS[name];
    const columns = sp.permittedColumns(on, method, this.#authenticated);
    if (!entry || !columns || (entry.writes && !this.writable)) return fail("NOT_AUTHORIZED");
    // What a revert erases could not be brought back if the transaction were aborted.
    if (this.#rollBack && (name === "Revert" || name === "RevertSP")) return fail("FAIL");
    return args.length > entry.maxArgs
      ? INVALID
      : entry.run({ providers, sp, on, args, columns, authenticated: this.#authenticated });
  }
}
