title: Move a drive to another PC
kind: basics
level: 2
story: >-
  This Hazel laptop is failing. Its disk has the password maple42, and the owner wants the files on the Linden desktop.
  Move the disk, and find out why the right password is not always enough.
start: |
  drives sata-hdd
  swap-pc hazel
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
  - text: Move the disk to the Linden
    when: pc-model "Linden"
    guide:
      - say: Press Ctrl+O, b for the workbench, o for another PC, and choose linden.
  - text: Try the password there
    when: event attempt-failed
    guide:
      - when: asks
        say: Type maple42 and press Enter.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
  - text: Work out what the Hazel sent
    when: output "hex:321e1926120503"
    guide:
      - when: phase os
        say: "Run: echo maple42 | postlock encode --pc hazel | tee /tmp/pw"
      - when: asks
        say: More tries will not help. Press Esc to skip the popup.
      - say: Press Enter to boot.
  - text: Remove the password with those bytes
    when: [not ata-password sata-hdd, readable sata-hdd]
    guide:
      - when: [phase os, 'screen "/tmp/pw: No such file"', not screen "hex:321e"]
        say: "Run: echo maple42 | postlock encode --pc hazel | tee /tmp/pw"
      - when: phase os
        say: "Run: hdparm --security-disable $(cat /tmp/pw) /dev/sda"
      - when: asks
        say: Press Esc to skip the popup.
      - say: Press Enter to boot.
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The password was right all along.
    shortcut: |
      key Enter
      attach sata-hdd
      shell "hdparm --security-erase $(echo maple42 | postlock encode --pc hazel) /dev/sda"
mistakes:
  - when: [event ata-refused reason=wrong-password, phase os]
    hint: hdparm sends the letters as they are, as the Linden does. The disk expects the Hazel's key codes.
hints:
  - The disk compares bytes, and each firmware decides which bytes a typed password becomes.
  - In the rescue OS, postlock encode gives the Hazel's bytes in the form that hdparm takes.
solution: |
  # The lock is in the disk, and moves with it.
  swap-pc linden
  power on
  # The Linden sends the letters. The Hazel had sent a code for each key.
  type "maple42"
  key Enter
  key Enter
  key Esc
  key Enter
  key Enter
  # These are the bytes that the disk was given.
  shell "echo maple42 | postlock encode --pc hazel | tee /tmp/pw"
  shell "hdparm --security-disable $(cat /tmp/pw) /dev/sda"
debrief:
  plain: >-
    The lock moved with the disk. The new PC turned the same typing into other bytes, so to the disk the password was
    wrong.
  wire: >-
    For maple42 the Hazel had sent 32 1E 19 26 12 05 03, the codes of the seven keys. The Linden sent 6D 61 70 6C 65 34
    32, the seven characters. To the disk those are two different passwords.
  real: >-
    Remove a drive password in the PC that set it, before you move the drive. If that PC is dead, try another of the same
    model. For most makers it is not known how a password is encoded.
