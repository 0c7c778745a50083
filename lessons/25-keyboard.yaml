title: It works in Linux, but not at boot
kind: ticket
level: 2
story: >-
  From the Berlin office: "I set a disk password with hdparm, and hdparm takes it. The boot popup says that it is
  invalid. I need it to unlock at boot."
caller:
  happened: It has never worked at the popup, although I type it very slowly.
  changed: Nothing. I have the same German keyboard as everybody here.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It is crazy-7.
  consent: No! I need those files.
start: |
  drives sata-hdd
  keyboard de
  power on
  key Enter
  attach sata-hdd
  shell "hdparm --security-set-pass crazy-7 /dev/sda"
  power off
  power on
goals:
  - text: Unlock it at the boot popup
    when: event unlock-ended done=true
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing was wrong but the keyboard layout.
    shortcut: |
      key Esc Enter Enter
      shell "hdparm --security-erase crazy-7 /dev/sda"
mistakes:
  - when: event attempt-failed
    hint: Some of those keys are elsewhere on a US keyboard, and the firmware knows no other.
hints:
  - The office has German keyboards. Does the firmware know that?
  - >-
    The firmware reads keys by their US positions: z and y are swapped, and the US hyphen is the German ß. Or
    plug in a US keyboard at the workbench.
closing:
  cause: keyboard-layout
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  # On a German keyboard, these keys stand where the US one has c r a z y - 7.
  type "crayzß7"
  key Enter
  close fixed keyboard-layout
debrief:
  wire: >-
    A keyboard sends positions, not letters. Linux turned them into crazy-7 and the firmware into crayz/7, so
    the drive got other bytes.
  real: >-
    Choose firmware passwords from keys that are in the same place on your layout and the US one. A US keyboard
    on USB is the quick way in.
