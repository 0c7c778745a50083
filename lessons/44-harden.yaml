title: Harden this PC
kind: ticket
level: 3
story: >-
  "This PC is back from repair, and the audit tool refuses it. Make its Security Report clean, and keep the
  files."


  The report is in Setup, under Device Manager.
caller:
  happened: The audit tool lists several checks that fail.
  changed: The repair shop had it open, and reset something on the board.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: None is set. Please use maple42 and cedar55 for the drives, and Tr0ub4dor&3 for Setup.
  consent: No! I need those files.
start: |
  drives sata-hdd nvme-opal
  jumper on
  power on
  key Enter
  shell "echo 97 > /sys/class/tpm/tpm0/ppi/request; reboot"
  key F10
goals:
  - text: Make the Security Report clean
    when: report-clean
constraints:
  - keep: [data-intact sata-hdd, data-intact nvme-opal]
    why: The files are gone, and they were the only copy. Hardening needs no erase.
    shortcut: |
      key Enter
      shell "nvme format /dev/nvme0n1 --ses=1"
mistakes:
  - when: event request-dropped reason=frozen
    hint: >-
      A reset left the drive frozen, so the firmware threw the request away. Tick it again, and this time
      power off and on.
  - when: event setup-password what=cleared-by-jumper
    hint: The jumper is still on, so the boot cleared the Setup password.
hints:
  - >-
    Move through the report: the help of each row says what to do. Start with the jumper, or it will undo your
    work.
  - >-
    Take the jumper off, ask for a password on both drives, and power off and on. Then set a Setup password and
    open the report again.
closing:
  cause: jumper-on
  outcome: fixed
  handover:
    - when: not jumper
      why: The jumper is on, so this PC forgets any Setup password at the next start.
solution: |
  ask happened
  ask owner
  ask passwords
  # While the jumper is on, flash stays open and no Setup password lasts.
  jumper off
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  key Esc Esc
  open "TCG Drive Management"
  open "Alder"
  open "Enable Feature"
  # An Opal drive that has an owner needs no Block SID.
  power off
  power on
  type "maple42"
  key Enter
  type "maple42"
  key Enter
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
  key F2
  open "Device Manager"
  open "User Password Management"
  open "Change Admin Password"
  type "Tr0ub4dor&3"
  key Enter
  type "Tr0ub4dor&3"
  key Enter
  key Enter Esc
  open "Security Report"
  close fixed jumper-on
debrief:
  wire: >-
    For each check the firmware asked the machine itself: IDENTIFY for the ATA drive, Level 0 Discovery for the
    Opal one, the flash's attributes and the variable locks. It set a verified bit in the HSTI table for each
    that passed, and appended an error string for each that did not.
  real: >-
    Check the jumper after every repair. A real HSTI table holds the vendor's own checks, so a clean one does
    not mean that the drives have passwords.
