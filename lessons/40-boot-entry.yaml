title: Failed to load Boot0002
kind: ticket
level: 2
story: >-
  "Someone was inside this PC to add a fan. Since then it says Failed to load, and ends up in some rescue system.
  It used to start from its hard disk."
caller:
  happened: It started as usual until the fan was fitted.
  changed: They said that a cable was in the way, and that they had plugged it in somewhere else.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It has none.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key F2
  open "Boot Maintenance"
  open "Add Boot Option"
  open "Larch"
  open "<EFI>"
  open "<BOOT>"
  open "BOOTX64.EFI"
  open "Commit"
  open "Change Boot Order"
  key Enter Down Down + + Enter Esc
  power off
  attach sata-hdd port 2
  power on
  key Enter
goals:
  - text: Start the loader on the hard disk
    when: [event option-started drive=sata-hdd, not event option-failed]
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing was wrong with the disk.
    shortcut: |
      key Enter
      shell "mkfs.fat /dev/sda"
mistakes:
  - when: event option-failed obstacle=no-device
    hint: The path still leads to an empty port. Compare it with Drive labels in the Machine menu.
hints:
  - Open the inspector in the Machine menu, and open the failure. At which node of the path does it stop?
  - >-
    The option names a SATA port. Put the drive back on it at the workbench, or add a new option in the Boot
    Maintenance Manager.
closing:
  cause: port-moved
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  # The path says Sata(0x0,...), and the drive is on port 2.
  power off
  attach sata-hdd port 0
  power on
  key Enter
  close fixed port-moved
debrief:
  wire: >-
    A boot option holds a device path. The firmware found the PCI root and the SATA controller, but no drive on
    port 0, so it sent nothing to the disk and tried the next option.
  real: >-
    Read the path in the message before you reinstall anything. Operating systems usually write a short path
    that starts at the partition, which survives a move; a full one does not.
