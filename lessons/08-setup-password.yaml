title: Setup password against drive password
kind: basics
level: 1
story: >-
  A PC has two kinds of firmware password, and people mix them up. This disk has the drive password maple42. Add a
  Setup password, and see which of the two survives a screwdriver.
start: |
  drives sata-hdd
  power on
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  power off
  power on
  type "maple42"
  key Enter
  type "maple42"
  key Enter
goals:
  - text: Set a Setup password
    when: setup-password
    guide:
      - when: 'screen "Unlock: HDD"'
        say: Type the present password, maple42, and press Enter.
      - when: asks
        say: "It must be strong: type Tr0ub4dor&3 and press Enter."
      - route: [Device Manager, User Password Management, Change Admin Password]
  - text: Clear it with the jumper
    when: [not setup-password]
    guide:
      - when: [phase off, not jumper]
        say: Press Ctrl+O, then b for the workbench, then j to fit the jumper.
      - say: Never open a running PC. Press Ctrl+O, then o to power off.
  - text: See that the drive still asks
    when: event unlock-ended done=true
    guide:
      - when: [phase off, jumper]
        say: Press Ctrl+O, then b, then j to take the jumper off again.
      - when: jumper
        say: The jumper has done its work. Press Ctrl+O, then o to power off.
      - when: 'screen "Unlock: HDD"'
        say: Type the present password, maple42, and press Enter.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
hints:
  - The Setup password is under Device Manager, User Password Management.
  - The jumper is in the Machine menu, under Workbench. Fit it while the PC is off; it acts at the next boot.
solution: |
  # The Setup password guards this menu, and nothing else.
  key F2
  open "Device Manager"
  open "User Password Management"
  open "Change Admin Password"
  type "Tr0ub4dor&3"
  key Enter
  type "Tr0ub4dor&3"
  key Enter
  key Enter
  # Anybody who can open the case can clear it.
  power off
  jumper on
  power on
  # Left on, it would clear every future Setup password.
  power off
  jumper off
  power on
  # The drive's password is in the drive, and is still there.
  type "maple42"
  key Enter
debrief:
  plain: >-
    The Setup password is in the PC, and a jumper clears it. The drive password is in the drive, and nothing on the PC
    clears that.
  wire: >-
    The Setup password caused no traffic to the drive at all: it is a salted hash in the board's flash, which
    the jumper deleted. The drive came up locked as before.
  real: >-
    Ask which prompt the user sees. A jumper or a battery helps with a Setup password, and never with a drive
    password. Move a jumper only while the PC is off, and put it back afterwards.
