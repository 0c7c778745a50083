title: Still locked after clearing the CMOS
kind: ticket
level: 1
story: >-
  "I forgot the boot password, so I set the jumper on the board, as a video showed. It still asks! I need my files."
caller:
  happened: The video said that the jumper clears every password.
  changed: Only the jumper. It is still on.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: All I have is an old note with Tr0ub4dor&3 and maple42 on it. I no longer know what either is for.
  consent: No! I need those files.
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
  power off
  jumper on
  power on
goals:
  - text: Make the files readable in the OS
    when: readable sata-hdd
  - text: Put the jumper back
    when: not jumper
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The note had the password.
    shortcut: |
      key Esc Enter Enter
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: event attempt-failed
    hint: That one was the Setup password, which the jumper has cleared. See who is asking now, and try the other.
hints:
  - Read the popup's title. Who is asking, the board or the disk?
  - It is the disk, whose password is maple42. Type it and boot. The jumper is in the Machine menu, under Workbench.
closing:
  cause: mixed-up
  outcome: fixed
  handover:
    - when: not jumper
      why: The jumper is on, so this PC forgets any Setup password at the next start.
    - when: protected sata-hdd
      why: The drive has lost its lock, so anybody can read it.
solution: |
  ask happened
  ask owner
  ask passwords
  # The popup names the disk, so it wants the disk's password.
  type "maple42"
  key Enter
  key Enter
  # Left on, the jumper would clear every future Setup password.
  jumper off
  close fixed mixed-up
debrief:
  wire: >-
    The jumper deletes a variable in the board's flash. The drive keeps its password on its own media, and
    reported "locked" in IDENTIFY as before.
  real: >-
    Neither a jumper, a battery nor a new board removes a drive password. Without the password or a master, the
    files are lost.
