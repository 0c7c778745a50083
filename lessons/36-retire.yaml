title: Retire a drive
kind: ticket
level: 2
story: >-
  "The hard disk in this PC is being sold. Nothing on it may be recoverable, and the buyer must not meet a
  password. The NVMe drive stays with us, files and all."
caller:
  happened: Nothing is broken. We only need the disk erased.
  changed: Nothing that I know of.
  backup: Yes. All that matters is on the file server, and we have tested a restore.
  owner: >-
    It belongs to our department. I am listed as its keeper, and I raised this ticket from my own account.
  passwords: It has none.
  consent: Yes, the hard disk, and only that. I have put it in writing on the ticket.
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
closing:
  outcome: erased
  handover:
    - when: not half-erased sata-hdd
      why: The erase did not reach the end of the drive. Reading it back with cmp would have shown that.
    - when: not protected sata-hdd
      why: The drive has a lock, so its next user cannot use it.
solution: |
  ask happened
  ask owner
  ask passwords
  ask backup
  ask consent
  # Be sure which drive it is.
  shell "lsblk"
  # Thaw it. An erase needs a password, and removes it when it is done.
  attach sata-hdd
  shell "hdparm --security-set-pass temporary /dev/sda"
  shell "hdparm --security-erase temporary /dev/sda"
  # Always look.
  shell "hexdump /dev/sda"
  close erased
debrief:
  plain: >-
    Nothing was broken. The disk had to be erased by its own command, which works only while it is not frozen, and only
    with a password.
  wire: >-
    SECURITY ERASE PREPARE and ERASE UNIT made the drive overwrite every sector by itself, and then disable its
    password. On this disk that takes over four hours.
  real: >-
    Check the serial number, keep the power safe until the erase ends, and read the disk afterwards. A password
    alone hides data from the next owner, but does not destroy it.
