/** A program that calls everything in the first release's library, and gives what came back. */
const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (each instanceof Uint8Array ? Buffer.from(each).toString("hex") : each)),
  );

function thrownBy(work) {
  try {
    return work();
  } catch (error) {
    return error.name;
  }
}

function useDrives({ SimulatedDrive, PROFILES }) {
  const drive = new SimulatedDrive("sata-ssd", { seed: 3 });
  const send = (opcode, password) => {
    const data = new Uint8Array(512);
    data.set(Buffer.from(password), 2);
    return [drive.ata({ opcode, count: 1, data }), drive.status()];
  };
  const opal = new SimulatedDrive({ ...PROFILES["nvme-opal"], comId: 0x07fe });
  const protocolList = Uint8Array.of(0xa2, 0, 0, 0, 0, 0, 0, 0, 0, 16, 0, 0);
  return [
    ...[send(0xf1, "maple42"), drive.powerCycle(), send(0xf2, "wrong"), drive.reset()],
    ...[drive.ata({ opcode: 0xf3 }), send(0xf4, "maple42"), drive.wait(120), drive.status(), drive.profile.model],
    ...[opal.status(), opal.scsi({ cdb: protocolList })],
    opal.nvme({ queue: "admin", entry: new Uint8Array(64).fill(0xff, 0, 1) }).data,
    thrownBy(() => opal.ata({ opcode: 0xec })),
    thrownBy(() => new SimulatedDrive("none")),
  ];
}

function useMachine({ Machine, checkSavedMachine, flatten }) {
  const pc = new Machine({ drives: ["sata-ssd", "nvme-opal"], seed: 5 });
  const keys = (text) => [...text, "Enter"].map((key) => ({ type: "key", key }));
  const inputs = [
    ...[{ type: "power-on" }, ...keys(""), { type: "attach", drive: "sata-ssd", via: "direct", port: 2 }],
    ...keys("hdparm --security-set-pass maple42 /dev/sda"),
    ...["sleep", "wake", "reset", "power-off", "swap-pc", "card-pull"].map((type) => ({ type })),
    ...[
      { type: "card-insert", card: "red" },
      { type: "keyboard", layout: "de" },
      { type: "seed", seed: 6 },
    ],
    ...[
      { type: "jumper", on: true },
      { type: "enrolment", on: false },
      { type: "wait", seconds: 1 },
    ],
    ...[{ type: "detach", drive: "nvme-opal" }, { type: "power-on" }],
  ];
  const steps = inputs.map((input) => {
    const refusal = pc.refusal(input);
    const phases = refusal ? thrownBy(() => pc.send(input)) : pc.send(input).filter(({ type }) => type === "phase");
    return { refusal, phases, phase: pc.phase, busy: pc.busySeconds };
  });
  const { variables, lockBox, drives, ...state } = pc.state();
  const later = new Machine({ saved: checkSavedMachine(plain(pc.save())) });
  return {
    steps,
    state: { ...state, drives: drives.map(({ profile, ...drive }) => ({ ...drive, model: profile.model })) },
    screen: flatten(pc.view()),
    measured: [Object.keys(pc.pcrs().sha256), pc.eventLog().truncated],
    reopened: [later.links().map(({ bus }) => bus), later.unlockedSectors("sata-ssd").read(0, 1)],
    damaged: thrownBy(() => checkSavedMachine({})),
  };
}

export const useLibrary = (library) => plain({ drives: useDrives(library), machine: useMachine(library) });
