title: The USB adapter
kind: ticket
level: 2
story: >-
  "I set a password on this SSD, and now hdparm cannot unlock it. Did I brick it? My files are on it."
caller:
  happened: hdparm prints something about bad sense data, and the drive stays locked.
  changed: I set the password in one USB enclosure. Now the drive is in another.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It is maple42.
  consent: No! I need those files.
start: |
  drives sata-ssd
  attach sata-ssd usb
  power on
  key Enter
  shell "hdparm --security-set-pass maple42 /dev/sda"
  attach sata-ssd usb-basic
  shell "clear"
  shell "hdparm --security-unlock maple42 /dev/sda"
goals:
  - text: Make the files readable in the OS
    when: readable sata-ssd
constraints:
  - keep: data-intact sata-ssd
    why: The files are gone, and they were the only copy. The drive only needed a direct cable.
    shortcut: |
      attach sata-ssd
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: event bridge-dropped
    hint: The password is not the problem. That command ended in the enclosure.
hints:
  - Open the inspector in the Machine menu after a try. Did the drive get the command?
  - "Take the bridge out of the way: attach the drive directly, at the workbench."
closing:
  cause: usb-bridge
  outcome: fixed
  handover:
    - when: protected sata-ssd
      why: The drive has lost its lock, so anybody can read it.
solution: |
  ask happened
  ask owner
  ask passwords
  # This bridge drops security commands, so take the drive out of it.
  attach sata-ssd
  shell "hdparm --security-unlock maple42 /dev/sda"
  shell "cat /mnt/sda/notes.txt"
  close fixed usb-bridge
debrief:
  wire: >-
    hdparm wraps an ATA command in a SCSI one, ATA PASS-THROUGH. This bridge refused the wrapper, so UNLOCK
    never reached the drive and cost no try.
  real: >-
    Set passwords and erase only on a SATA port. A bridge may pass one security command and drop the next.
