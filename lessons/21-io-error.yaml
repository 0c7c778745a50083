title: hdparm says Input/output error
kind: ticket
level: 1
story: >-
  "I want to set a password on /dev/sda from Linux. hdparm only says Input/output error. The disk reads and writes
  fine."
caller:
  happened: I started the PC as usual, and typed the command that you see on the screen.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It has none yet. I would like maple42.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key Enter
  shell "hdparm --security-set-pass maple42 /dev/sda"
goals:
  - text: Give the drive a password
    when: ata-password sata-hdd
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      shell "lsblk"
      attach sata-hdd
      shell "hdparm --security-set-pass x /dev/sda"
      shell "hdparm --security-erase x /dev/sda"
mistakes:
  - when: event power action=wake
    hint: >-
      Sleep does thaw the drive, but this firmware freezes it again before the OS wakes. Cut its power some
      other way.
  - when: event power action=reset
    hint: A restart does not cut the drive's power, and every boot freezes it anyway.
hints:
  - Run hdparm -I /dev/sda and read the Security section.
  - >-
    The drive is frozen. It must lose power while the firmware is not looking: see the workbench in the Machine
    menu.
closing:
  cause: frozen
  outcome: fixed
  handover:
    - when: protected sata-hdd
      why: The drive has lost its lock, so anybody can read it.
    - cold-start: maple42
      when: readable sata-hdd
      why: After the next cold start, maple42 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  # The Security section says "frozen".
  shell "hdparm -I /dev/sda"
  # Replugging cuts its power, and the firmware is not there to freeze it again.
  detach sata-hdd
  attach sata-hdd
  shell "hdparm --security-set-pass maple42 /dev/sda"
  close fixed frozen
debrief:
  wire: >-
    The firmware sent FREEZE LOCK before the OS started, so the drive aborted SET PASSWORD. An abort carries no
    reason, and Linux calls them all an I/O error.
  real: >-
    Try sleep and wake first, which thaws the drive on many PCs. If the firmware freezes it again, as this one
    does, replug its power on a port that allows hot plugging.
