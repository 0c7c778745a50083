title: Retire a drive
kind: ticket
story: >-
  "The hard disk in this PC is being sold. Nothing on it may be recoverable, and the buyer must not meet a
  password. The NVMe drive stays with us, files and all."
start: |
  drives sata-hdd nvme-opal
  power on
  key Enter
goals:
  - text: Blank sata-hdd, with no password
    when: [data-gone sata-hdd, not ata-password sata-hdd]
constraints:
  - keep: data-intact nvme-opal
    why: That was the wrong drive. The NVMe drive held the only copy of its files.
    shortcut: |
      shell "nvme format /dev/nvme0n1 --ses=2"
mistakes:
  - when: event ata-refused reason=frozen
    hint: The disk is frozen. It must lose power after the firmware has finished.
hints:
  - >-
    rm and mkfs.fat change only tables. The drive has an erase of its own: see help hdparm. Use lsblk to be sure
    which drive is which.
  - Replug the disk to thaw it, set any password, and then run --security-erase with that password.
solution: |
  # Be sure which drive it is.
  shell "lsblk"
  # Thaw it. An erase needs a password, and removes it when it is done.
  attach sata-hdd
  shell "hdparm --security-set-pass temporary /dev/sda"
  shell "hdparm --security-erase temporary /dev/sda"
  # Always look.
  shell "hexdump /dev/sda"
debrief:
  wire: >-
    SECURITY ERASE PREPARE and ERASE UNIT made the drive overwrite every sector by itself, and then disable its
    password. On this disk that takes over four hours.
  real: >-
    Check the serial number, keep the power safe until the erase ends, and read the disk afterwards. A password
    alone hides data from the next owner, but does not destroy it.
