title: Enable Opal
kind: basics
level: 1
story: >-
  This NVMe drive always encrypts, but until someone owns it, it hands the data to anybody. Take ownership and
  turn its lock on.
start: |
  drives nvme-opal
  power on
goals:
  - text: Ask for Opal in Setup
    when: requested nvme-opal enable-feature
    guide:
      - when: [requested nvme-opal, not requested nvme-opal enable-feature]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - route: [Device Manager, TCG Drive Management, Alder, Enable Feature]
  - text: Restart, and choose a password
    when: locking nvme-opal
    guide:
      - when: screen "Please confirm"
        say: Type the same password again.
      - when: asks
        say: Make up a password, such as cedar55. Type it and press Enter.
      - when: [requested nvme-opal, not requested nvme-opal enable-feature]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: requested nvme-opal
        say: Press Ctrl+O for the Machine menu, then r to reset.
      - route: [Device Manager, TCG Drive Management, Alder, Enable Feature]
  - text: See the lock work, and open it
    when: event unlock-ended done=true
    guide:
      - when: asks
        say: Type your password and press Enter. Forgot it? Ctrl+Z goes back.
      - when: phase os
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - say: Now test it. Press Ctrl+O for the Machine menu, then o to power off.
constraints:
  - keep: data-intact nvme-opal
    why: The files are gone, and they were the only copy. Enabling Opal needs no erase.
    shortcut: |
      key Enter
      shell "nvme format /dev/nvme0n1 --ses=1"
hints:
  - Opal drives are under Device Manager, TCG Drive Management.
  - Tick Enable Feature and restart. Opal has no freeze, so a reset is enough.
solution: |
  # Opal drives have their own form.
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Enable Feature"
  # Opal has no freeze, so a reset is enough.
  reset
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
  # The drive locks when it loses power.
  power off
  power on
  type "cedar55"
  key Enter
debrief:
  plain: >-
    An Opal drive always encrypts, but it locks only once it has an owner and locking is on. Setup did both for you.
  wire: >-
    The firmware read the factory password (the MSID), used it to set the SID password to yours, activated the
    Locking SP and enabled the locks of the global range. Nothing had to be encrypted: it always was.
  real: >-
    Enabling Opal takes a second and keeps the files. Photograph the PSID on the label first: it is the only way
    to reuse the drive if the password is lost.
