title: The recovery key after an update
kind: ticket
level: 3
story: >-
  "The disk encryption on this PC asks for its recovery key at every start, and says that the boot has changed. I do not
  have that key, and the person who has it is away until next week."


  The key is sealed to PCRs 0 to 7 as they were yesterday. Get them back.
caller:
  happened: Yesterday morning it started without any question.
  changed: I ran the maker's update from a stick last night. It went well, and I took the stick out afterwards.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: None. I do not have the recovery key either.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key Enter
  attach usb-update
  jumper on
  reset
  key F2
  open "Boot Manager"
  open "Firmware Shell"
  key Enter
  wait 120
  power off
  jumper off
  detach usb-update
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
  - when: event firmware-update what=locked
    hint: The flash is locked. Type fwupdate -u, and then reset.
  - when: [phase os, event option-started, not pcrs-as-sealed]
    hint: >-
      The PCRs still differ. PCR 0 holds the firmware itself, and a visit to the shell counts too, until the next reset.
hints:
  - In Setup, Measured Boot names what changed. In the firmware's shell, which is in the Boot Manager, type ver.
  - The ROM load0 holds the factory's firmware. Unlock the flash with fwupdate -u, and then type "fwupdate load0:".
closing:
  cause: firmware-updated
  outcome: fixed
  handover:
    - cold-start: ""
      when: pcrs-as-sealed
      why: At the next cold start the PCRs differ again, and the encryption asks for its recovery key.
solution: |
  ask changed
  ask owner
  key F2
  open "Boot Manager"
  open "Firmware Shell"
  # The firmware is at version 2, and its flash is locked.
  shell "ver"
  shell "fwupdate -u"
  shell "reset"
  # Somebody at the keyboard has to agree.
  key F10
  key F2
  open "Boot Manager"
  open "Firmware Shell"
  # The ROM on the board still has the factory's firmware.
  shell "fwupdate load0:"
  shell "reset"
  key Enter
  close fixed firmware-updated
debrief:
  wire: >-
    At every boot the firmware measures its own version and its volumes into PCR 0. The update changed both, so the TPM
    would not release the key. With the old files back in flash, the measurements were the old ones again.
  real: >-
    Suspend the disk encryption before a firmware update, and resume it afterwards. The usual cure is to enter the
    recovery key once. Many real PCs refuse to go back to an older firmware.
