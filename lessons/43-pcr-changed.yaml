title: Why did a PCR change?
kind: ticket
level: 3
story: >-
  "Since this morning, the disk encryption on this PC asks for its recovery key at every start, and says that the
  boot has changed. I changed nothing! I only copied some photos."


  The key is sealed to PCRs 0 to 7 as they were yesterday. Get them back.
caller:
  happened: Yesterday it started without any question.
  changed: I only copied some photos from a stick.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: None. I do not have the recovery key either.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key Enter
  attach usb-stick
  power off
  power on
goals:
  - text: Boot with the PCRs of yesterday
    when: [phase os, pcrs-as-sealed]
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The disk had nothing to do with it.
    shortcut: |
      key Enter
      shell "mkfs.fat /dev/sda"
mistakes:
  - when: [phase os, event option-started, not pcrs-as-sealed]
    hint: >-
      The PCRs still differ. Everything counts: the options, their order, the jumper, and even a visit to the
      shell.
hints:
  - In Setup, under Device Manager, Measured Boot names what changed since the last boot.
  - PCR 1 holds the boot options. Which of them is new, and why is it there?
closing:
  cause: stick-in
  outcome: fixed
  handover:
    - cold-start: ""
      when: pcrs-as-sealed
      why: At the next cold start the PCRs differ again, and the encryption asks for its recovery key.
solution: |
  ask happened
  ask owner
  ask passwords
  # PCR 1 changed: BootOrder has a new entry.
  key F2
  open "Device Manager"
  open "Measured Boot"
  # The firmware made that entry for a stick that was left plugged in.
  detach usb-stick
  reset
  key Enter
  close fixed stick-in
debrief:
  wire: >-
    The firmware added Boot0002 for the stick, and measured it and the longer BootOrder into PCR 1 with
    TPM2_PCR_Extend. A PCR is a hash chain, so one extra event changes it for good, until the next reset starts
    afresh.
  real: >-
    Unplug docks and sticks and restart before you hand out a recovery key. Suspend the encryption before a
    planned change to the firmware or the boot order.
