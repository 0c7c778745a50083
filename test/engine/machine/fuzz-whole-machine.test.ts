import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { ascii } from "../../../engine/efi/bytes.ts";
import { Analyser, movesSectors } from "../../../engine/machine/analyser.ts";
import { Machine } from "../../../engine/machine/machine.ts";
import { PROFILES } from "../../../engine/machine/profiles.ts";
import { LockBox } from "../../../engine/platform/lockbox.ts";
import { PCS } from "../../../engine/platform/pc.ts";
import { openDevice } from "../../../engine/platform/storage/open.ts";
import { TcgClient } from "../../../engine/platform/storage/tcg-client.ts";
import { tapped } from "../../../engine/protocols/link.ts";
import { admin, Column, range, Uids } from "../../../engine/protocols/tcg/uids.ts";
import { ScriptRunner } from "../../../engine/training/script/runner.ts";
import { runs } from "../../support/fuzz.ts";
import { answerPopups, cheapPbkdf2, LOCK_BOTH, roaming, snapshot, stepsOf, tryStep } from "../../support/inputs.ts";
import { LockModel } from "../../support/lock-model.ts";
import { enableOpal } from "../../support/script.ts";

const isNvme = (name) => PROFILES[name].bus === "nvme";
const [FIRSTS, SECONDS] = [false, true].map((nvme) => Object.keys(PROFILES).filter((name) => isNvme(name) === nvme));
const KINDS = Object.keys(PCS);

/** Every profile and every kind of PC is in one of these. The first drive is /dev/sda, and the second /dev/nvme0. */
const MACHINES = Array.from({ length: Math.max(FIRSTS.length, KINDS.length) }, (_, i) => ({
  pc: KINDS[i % KINDS.length],
  drives: [FIRSTS[i % FIRSTS.length], SECONDS[i % SECONDS.length]],
  pbkdf2: cheapPbkdf2,
}));

/** Unlocks the global range of each drive that takes the password, and gives what was seen on the cables. */
function transact(machine, { password, ending }) {
  const events = [];
  const names = machine.state().drives.flatMap(({ name, connection }) => (connection ? name : []));
  for (const [i, link] of machine.links().entries()) {
    const analyser = new Analyser(names[i], Object, (event) => events.push(event));
    const client = TcgClient.connect(openDevice(tapped(link, (transfer) => analyser.onCable(transfer))));
    client?.session({ sp: Uids.LockingSP, as: admin(1), password: ascii(password) }, (session) => {
      session.exchange(["startTransaction", 0n]);
      session.set(range(0), { [Column.Locking.ReadLocked]: false, [Column.Locking.WriteLocked]: false });
      if (ending !== "hang up") session.exchange(["endTransaction", ending === "commit" ? 0n : 1n]);
      events.push({ type: `a transaction that ends with ${ending}` });
      return "SUCCESS";
    });
  }
  return events;
}

const carryOut = (machine, input) => (input.ending ? transact(machine, input) : [...machine.send(input)]);

/** A stage that checks the machine after every input. */
class Watched {
  readonly machine;
  readonly inputs = [];
  readonly #models: Record<string, LockModel>;
  readonly #trail = [];

  constructor(
    private readonly options,
    private readonly seen: Set<string>,
  ) {
    this.machine = new Machine(options);
    this.#models = Object.fromEntries(options.drives.map((name) => [name, new LockModel(PROFILES[name])]));
  }

  send(input) {
    const events = carryOut(this.machine, input);
    this.inputs.push(input);
    this.seen.add(input.type);
    this.#trail.push(events.map(({ type }) => type).join());
    for (const event of events) this.#follow(event);
    this.#checkLocks();
    this.machine.view();
    return events;
  }

  checkReplay(): void {
    const twin = new Machine(this.options);
    const trail = this.inputs.map((input) =>
      carryOut(twin, input)
        .map(({ type }) => type)
        .join(),
    );
    const same = snapshot(twin) === snapshot(this.machine) && trail.join("\n") === this.#trail.join("\n");
    expect(same, "a replay that differs").toBe(true);
  }

  #cutsPower({ type, action, input }, drive: string): boolean {
    if (type === "bench") return input.drive === drive;
    if (action === "reset") return this.machine.save().pc?.resetCutsPower ?? false;
    return type === "power" && ["power-off", "sleep"].includes(action);
  }

  #follow(event): void {
    this.seen.add(event.phase ?? event.type);
    for (const [drive, model] of Object.entries(this.#models)) {
      if (this.#cutsPower(event, drive)) model.losePower();
      if (event.drive !== drive) continue;
      model.see(event);
      const { bus } = PROFILES[drive];
      if (model.unlocks > 0) this.seen.add(`${bus} unlocked`);
      if (model.locked && event.type === "command" && movesSectors(event.transfer))
        this.seen.add(`${bus} read while locked`);
    }
  }

  #checkLocks(): void {
    // The machine hands out no LockBox, so it is caught as `state` looks into it.
    const inspect = vi.mocked(LockBox.prototype.inspect).mockClear();
    const { drives, lockBox, phase } = this.machine.state();
    for (const { name, locked } of drives) {
      if (this.#models[name].locked) expect(locked, `${name} is open without a valid credential`).toBe(true);
    }
    for (const { guid } of phase === "post" ? [] : lockBox) {
      this.seen.add("LockBox tried");
      expect(inspect.mock.contexts[0].restore(guid), "the LockBox is readable outside resume").toBe("ACCESS_DENIED");
    }
  }
}

/** Gives the number of inputs. The moves are written for the default drives. */
function play(options, moves, seen) {
  const stage = new Watched(options, seen);
  const runner = new ScriptRunner(stage);
  const [first, second] = options.drives;
  for (const move of moves) {
    if (move.answer) answerPopups(runner, move.answer);
    else if (move.ending) stage.send(move);
    else
      for (const step of stepsOf(move.replaceAll("sata-hdd", first).replaceAll("nvme-opal", second)))
        tryStep(runner, step);
  }
  stage.checkReplay();
  return stage.inputs.length;
}

test("whatever is done to a machine of any kind, its locks hold and it can be replayed", async ({ annotate }) => {
  const spy = vi.spyOn(LockBox.prototype, "inspect");
  onTestFinished(() => spy.mockRestore());
  const seen = new Set<string>();
  let inputs = 0;
  for (const [i, options] of MACHINES.entries()) {
    const { tcg, model } = PROFILES[options.drives[0]];
    const locked = tcg ? `${enableOpal("maple42", model)} ; ${LOCK_BOTH}` : LOCK_BOTH;
    const start = fc.constantFrom(...Array(3).fill(`power on ; ${locked}`), "power on");
    const { seed, ...others } = runs(2);
    fc.assert(
      fc.property(start, roaming(20), (first, moves) => {
        inputs += play(options, [first, ...moves], seen);
      }),
      { ...others, seed: seed * MACHINES.length + i },
    );
  }
  await annotate(`${inputs} inputs`);
  const wanted = [
    ...["os", "sleep", "shell", "card-pull", "LockBox tried", "sanitize-started"],
    ...["commit", "abort", "hang up"].map((ending) => `a transaction that ends with ${ending}`),
    ...["sata", "nvme", "scsi"].flatMap((bus) => [`${bus} unlocked`, `${bus} read while locked`]),
  ];
  expect(wanted.filter((each) => !seen.has(each))).toEqual([]);
});
