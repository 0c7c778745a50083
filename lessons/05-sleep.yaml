title: Sleep and the LockBox
kind: basics
level: 1
story: >-
  A sleeping laptop cuts its disk's power, so the disk locks. Yet nobody types a password on waking. Find out who
  does. The password is maple42.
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
  - text: Unlock the drive and boot
    when: [phase os, in-lockbox sata-hdd]
    guide:
      - when: asks
        say: Type maple42 and press Enter.
      - when: phase os
        say: Type reboot and press Enter.
      - when: locked sata-hdd
        say: Press Ctrl+O for the Machine menu, then r to reset.
      - say: Press Enter to boot.
  - text: Put the machine to sleep
    when: phase sleep
    guide:
      - when: phase os
        say: Type systemctl suspend and press Enter.
      - when: asks
        say: Type maple42 and press Enter.
      - say: Press Enter to boot.
  - text: Wake it
    when: event power action=wake
    guide:
      - when: phase os
        say: Type systemctl suspend and press Enter.
      - when: asks
        say: Type maple42 and press Enter.
      - say: Press Enter to boot.
  - text: Read a file
    when: [output "quarterly figures", readable sata-hdd]
    guide:
      - when: phase os
        say: Type cat /mnt/sda/notes.txt and press Enter.
      - when: asks
        say: Type maple42 and press Enter.
      - say: Press Enter to boot.
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      key Esc Enter Enter
      attach sata-hdd
      shell "hdparm --security-erase maple42 /dev/sda"
hints:
  - "Only the OS can sleep: boot it, then run systemctl suspend."
  - >-
    While it sleeps, Ctrl+O and then i shows the locked drive and the LockBox. Ctrl+O and then k wakes it one command
    at a time.
solution: |
  # The firmware keeps what you type in the LockBox, a part of memory that the OS cannot read.
  type "maple42"
  key Enter
  key Enter
  # In sleep the drive loses power and locks.
  shell "systemctl suspend"
  # On the way back, the firmware sends the password again.
  wake
  shell "cat /mnt/sda/notes.txt"
debrief:
  plain: >-
    The drive locked itself in sleep. The firmware had kept the password that you typed at the start, and gave it to
    the drive again.
  wire: >-
    At boot the firmware saved the password, in clear, in the LockBox. On resume it read it back, sent SECURITY
    UNLOCK and FREEZE LOCK to the same port, and only then let the OS go on.
  real: >-
    A sleeping laptop unlocks its disk for whoever opens the lid. Shut down or hibernate before it leaves your
    sight.
