title: Everything fails after suspend
kind: ticket
level: 2
story: >-
  "My disk works until I close the lid. After that, every file gives an I/O error. I want it to survive sleep, and
  keep its password."
caller:
  happened: I skip the boot popup, and unlock the disk with a script. Then I work until I close the lid.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It is maple42.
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
  power on
  key Esc Enter Enter
  shell "hdparm --security-unlock maple42 /dev/sda"
  shell "systemctl suspend"
  wake
  shell "cat /mnt/sda/notes.txt"
goals:
  - text: Wake from sleep with files readable
    when: [event power action=wake, readable sata-hdd, ata-password sata-hdd]
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The drive was only locked.
    shortcut: |
      attach sata-hdd
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: not ata-password sata-hdd
    hint: Without a password it survives sleep, but anybody can read it. The caller wants to keep it. Ctrl+Z takes that back.
  - when: [event power action=wake, locked sata-hdd]
    hint: It woke up locked again. Unlocking from the OS tells the firmware nothing.
hints:
  - The drive locks in sleep. Who unlocks it on waking, and where would they get the password?
  - The LockBox holds only what was typed at the boot popup.
closing:
  cause: lockbox-empty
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
  # Typed at the popup, the password goes into the LockBox.
  shell "reboot"
  type "maple42"
  key Enter
  key Enter
  shell "systemctl suspend"
  wake
  shell "cat /mnt/sda/notes.txt"
  close fixed lockbox-empty
debrief:
  wire: >-
    The drive lost power in sleep and locked. The firmware never saw the password that hdparm sent, so on resume
    it had nothing to replay.
  real: >-
    Unlock at the firmware's prompt, or switch sleep off for a drive that the OS unlocks. Waking to a locked
    system disk can cost unsaved work.
