title: Unlock before the boot, with sedutil
kind: basics
level: 3
story: >-
  This laptop's Opal drive was set up with sedutil and the password cedar55. Its firmware will not ask for that, so the
  drive needs a small program of its own that does. Install it, and see it work.
start: |
  drives nvme-opal
  swap-pc hazel
  power on
  key Enter
  attach nvme-opal
  shell "sedutil-cli --initialSetup cedar55 /dev/nvme0"
  shell "sedutil-cli --enableLockingRange 0 cedar55 /dev/nvme0"
  shell "clear"
goals:
  - text: Write the pre-boot image
    when: output "written to /dev/nvme0"
    guide:
      - when: [phase os, locked nvme-opal]
        say: "Run: sedutil-cli --setLockingRange 0 RW cedar55 /dev/nvme0"
      - when: [phase os, screen "> /pba"]
        say: "Run: sedutil-cli --loadPBAimage cedar55 /pba /dev/nvme0"
      - when: phase os
        say: "Run: gunzip -c /usr/sedutil/UEFI64-*.img.gz > /pba"
      - say: Press Enter to boot.
  - text: Cut the power, so that it locks
    when: locked nvme-opal
    guide:
      - when: phase os
        say: Type poweroff and press Enter.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
  - text: Unlock it at the image's prompt
    when: not locked nvme-opal
    guide:
      - when: screen "unlock OPAL drives"
        say: Type cedar55 and press Enter. Nothing shows as you type.
      - when: phase os
        say: Type reboot and press Enter.
      - say: Press Enter to boot.
  - text: Boot, and read a file
    when: [output "quarterly figures", readable nvme-opal]
    guide:
      - when: screen "unlock OPAL drives"
        say: Type cedar55 and press Enter. Nothing shows as you type.
      - when: phase os
        say: Type cat /mnt/nvme0n1/notes.txt and press Enter.
      - say: The image has restarted the PC, with the drive open. Press Enter to boot.
constraints:
  - keep: data-intact nvme-opal
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      shell "sedutil-cli --revertTPer cedar55 /dev/nvme0"
mistakes:
  - when: output "is OPAL Failed"
    hint: The image sent a wrong password, and restarted all the same. Boot again, and type cedar55.
hints:
  - The image is in /usr/sedutil, packed. sedutil-cli --loadPBAimage writes it into the drive's shadow MBR.
  - The drive shows its shadow MBR only after it has lost power. Power off, then boot.
solution: |
  # The image goes into the shadow MBR, a part of the drive that can be read while the rest is locked.
  shell "gunzip -c /usr/sedutil/UEFI64-*.img.gz > /pba"
  shell "sedutil-cli --loadPBAimage cedar55 /pba /dev/nvme0"
  shell "poweroff"
  # The firmware sees only the image, and boots it.
  power on
  key Enter
  type "cedar55"
  key Enter
  # The image has unlocked the drive and restarted the PC. A restart keeps the drive's power on.
  key Enter
  shell "cat /mnt/nvme0n1/notes.txt"
debrief:
  plain: >-
    While it is locked, the drive shows only a small program. That asks for the password, opens the drive and restarts
    the PC.
  wire: >-
    While it was locked, the drive answered reads with its shadow MBR. The image sent sedutil's hash of the password, set
    MBRDone so that the real sectors show, and unlocked the global range.
  real: >-
    Test the image before you rely on it, and keep a rescue stick and the PSID. The firmware never learns this password,
    so the drive is locked after sleep. On a PC that cuts the power at a restart, the image asks for ever.
