title: The owner has left, with the password
kind: ticket
level: 2
story: >-
  "Nobody knows the password of this disk, and we need its files. Its user has left the company."
caller:
  happened: We tried the password from the records at the boot popup, and it does not take that.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: >-
    It is the company's. I was the user's manager, and HR has approved my access in writing. That is on the ticket.
  passwords: The user's is unknown. The help desk's records have a master password for this disk, itdesk9.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key Enter
  attach sata-hdd
  shell "hdparm --user-master m --security-set-pass itdesk9 /dev/sda"
  shell "hdparm --security-set-pass w8Zq-lost /dev/sda"
  power off
  power on
goals:
  - text: Make the files readable in the OS
    when: readable sata-hdd
constraints:
  - keep: data-intact sata-hdd
    why: >-
      The files are gone, and they were the only copy. At level High the master password could have unlocked
      the drive.
    shortcut: |
      key Esc Enter Enter
      shell "hdparm --user-master m --security-erase itdesk9 /dev/sda"
mistakes:
  - when: event attempt-failed
    hint: >-
      The popup sends that as the user password, and each failure costs one of five tries. Press Esc and work
      from the OS.
hints:
  - The popup sends everything as the user password. Skip it with Esc, boot, and read hdparm -I /dev/sda.
  - 'At level "high" the master password unlocks. Tell hdparm that it is the master: --user-master m.'
closing:
  cause: forgotten-high
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  # The popup knows only the user password. Skip it.
  key Esc Enter Enter
  # The level is high, so the master can do more than erase.
  shell "hdparm -I /dev/sda"
  shell "hdparm --user-master m --security-disable itdesk9 /dev/sda"
  shell "cat /mnt/sda/notes.txt"
  close fixed forgotten-high
debrief:
  wire: >-
    One bit in the data of SECURITY UNLOCK says whether the password is the user's or the master's, and the
    popup never sets it. hdparm did, and the drive agreed because its level was High.
  real: >-
    Read the level first. At Maximum, which this firmware uses for its own passwords, the master can only erase,
    and the files cannot be saved.
