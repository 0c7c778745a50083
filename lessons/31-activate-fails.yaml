title: Opal will not switch on
kind: ticket
level: 3
story: >-
  "We are moving this SATA SSD to Opal. sedutil-cli --initialSetup took ownership and then said FAIL. Keep the
  files, please."
caller:
  happened: You can see the command on the screen.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It has had the HDD password maple42 for years. The new one is cedar55.
  consent: No! I need those files.
start: |
  drives sata-opal
  power on
  key Enter
  attach sata-opal
  shell "hdparm --security-set-pass maple42 /dev/sda"
  shell "clear"
  shell "sedutil-cli --initialSetup cedar55 /dev/sda"
goals:
  - text: Activate Opal on the drive
    when: activated sata-opal
constraints:
  - keep: data-intact sata-opal
    why: The files are gone, and they were the only copy. The ATA password only had to be disabled.
    shortcut: |
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: event tcg-refused reason=ata-password-set
    hint: The drive still has its ATA password.
hints:
  - This drive has two locks, and allows one at a time. See hdparm -I /dev/sda.
  - >-
    Disable the ATA password. The failed run left an owner behind, so revert that before --initialSetup: with
    locking not active, a revert keeps the files.
    For the password to work at the boot popup, give sedutil-cli -n, and run --setMBREnable off after the setup.
closing:
  cause: ata-blocks-opal
  outcome: fixed
  handover:
    - cold-start: cedar55
      when: readable sata-opal
      why: After the next cold start, cedar55 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  # ATA Security and Opal exclude each other.
  shell "hdparm --security-disable maple42 /dev/sda"
  # The first run left an owner. Locking is not active, so this revert keeps the files.
  shell "sedutil-cli --revertTPer cedar55 /dev/sda"
  # With -n, the password works at the boot popup too. The shadow MBR would hide the files.
  shell "sedutil-cli -n --initialSetup cedar55 /dev/sda"
  shell "sedutil-cli -n --setMBREnable off cedar55 /dev/sda"
  close fixed ata-blocks-opal
debrief:
  wire: >-
    Setting the SID password succeeded, and Activate returned FAIL because an ATA user password was set. Once
    the Locking SP is active, IDENTIFY reports ATA Security as not supported.
  real: >-
    Remove the HDD password before you enable Opal, and expect its entry in Setup to vanish afterwards.
