title: Unlock a drive, and see it refuse
kind: basics
level: 1
story: >-
  This disk has the password maple42. See what a thief would get without it, and what the owner gets with it.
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
  power on
goals:
  - text: Try a wrong password
    when: event attempt-failed
    guide:
      - when: asks
        say: Type anything but maple42, and press Enter.
      - when: phase os
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
  - text: Boot without unlocking
    when: [phase os, locked sata-hdd]
    guide:
      - when: asks
        say: Press Esc to give up.
      - when: locked sata-hdd
        say: Press Enter to boot.
      - when: phase os
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
  - text: Fail to read a file
    when: ['output "notes.txt: Input/output error"', locked sata-hdd]
    guide:
      - when: phase os
        say: Type cat /mnt/sda/notes.txt and press Enter.
      - when: asks
        say: Press Esc to give up.
      - say: Press Enter to boot.
  - text: Unlock, and read the file
    when: [output "quarterly figures", readable sata-hdd]
    guide:
      - when: asks
        say: Type maple42 and press Enter.
      - when: readable sata-hdd
        say: Type cat /mnt/sda/notes.txt and press Enter.
      - when: phase os
        say: Type reboot and press Enter.
      - when: locked sata-hdd
        say: Press Ctrl+O for the Machine menu, then r to reset.
      - say: Press Enter to boot.
hints:
  - Esc at the popup boots with the drive locked.
  - The OS mounts the disk at /mnt/sda when it can read it. The command reboot brings the popup back.
solution: |
  # A wrong password costs one of the drive's five tries.
  type "guess"
  key Enter
  key Enter
  # Esc gives up, and the boot goes on.
  key Esc Enter Enter
  shell "cat /mnt/sda/notes.txt"
  # With the password, the same command works.
  shell "reboot"
  type "maple42"
  key Enter
  key Enter
  shell "cat /mnt/sda/notes.txt"
debrief:
  plain: >-
    A locked drive is still listed, but it refuses to be read. That looks like a broken drive, and only needs the
    password.
  wire: >-
    The drive aborted the wrong SECURITY UNLOCK and counted it. While locked it answered IDENTIFY, so the OS saw
    a disk, but it aborted every read.
  real: >-
    A locked disk looks like a broken one: it is listed, and every read is an I/O error. Run hdparm -I and look
    for "locked" before you replace it.
