title: Erase a hard disk, and check it
kind: basics
level: 2
story: >-
  This hard disk is backed up, and goes to a colleague. The standard NIST SP 800-88 asks for a Clear: nothing may be left
  that software can read. The NVMe drive beside it must keep its files.
start: |
  drives sata-hdd nvme-opal
  power on
  key Enter
goals:
  - text: Find the disk by its serial number
    when: output "LH20A41K7730"
    guide:
      - when: phase os
        say: "Its label says LH20A41K7730. Run: lsblk -o NAME,SERIAL,ROTA"
      - say: Press Enter to boot.
  - text: Overwrite all of it
    when: [data-gone sata-hdd, event shell-command]
    guide:
      - when: [phase os, screen "copied", not screen "records out"]
        say: Wait. On a real disk of this size it takes nearly four hours.
      - when: phase os
        say: "Run: dd if=/dev/zero of=/dev/sda bs=4M status=progress"
      - say: Press Enter to boot.
  - text: Check that only zeros are left
    when: [output "EOF on /dev/sda", data-gone sata-hdd]
    guide:
      - when: [phase os, screen "differ:", not screen "No space left"]
        say: "Run: dd if=/dev/zero of=/dev/sda bs=4M status=progress"
      - when: phase os
        say: '"No space left" means that it is done. Run: cmp /dev/zero /dev/sda'
      - say: Press Enter to boot.
constraints:
  - keep: data-intact nvme-opal
    why: That was the wrong drive. The NVMe drive held the only copy of its files.
    shortcut: |
      shell "dd if=/dev/zero of=/dev/nvme0n1 bs=4M"
mistakes:
  - when: output "differ:"
    hint: cmp found a byte that is not zero, so the overwrite did not reach the end. Run dd again, and let it finish.
hints:
  - A hard disk writes a sector where the old one was, so one pass of zeros is enough.
  - Overwrite it with dd, and compare it with /dev/zero by cmp. "EOF" means that no byte differs.
solution: |
  # Names such as sda can change at every boot. The serial number does not. ROTA 1 is a spinning disk.
  shell "lsblk -o NAME,SERIAL,ROTA"
  # dd ends with "No space left on device" when it has reached the end.
  shell "dd if=/dev/zero of=/dev/sda bs=4M status=progress"
  # "EOF" means that the disk ended before any byte differed.
  shell "cmp /dev/zero /dev/sda"
debrief:
  plain: >-
    A hard disk writes new data over the old. So one pass of zeros removes the files, and reading it back shows that.
  wire: >-
    The disk was sent only ordinary writes, which is why being frozen did not matter. Reading it all back showed that they
    arrived.
  real: >-
    One pass and a check is a Clear. It misses sectors that the disk has retired as bad. For a disk that leaves the
    organisation, do a Purge: the disk's own secure erase or sanitize. Write down the serial number, method and result.
