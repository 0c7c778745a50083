title: The firmware refuses sedutil's password
kind: ticket
level: 3
story: >-
  "I locked my drive with sedutil-cli. sedutil takes the password, and the boot popup does not. I want to unlock at
  the popup and find my files."
caller:
  happened: I ran --initialSetup and --enableLockingRange, with no other options.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It is cedar55.
  consent: No! I need those files.
start: |
  drives nvme-opal
  power on
  key Enter
  attach nvme-opal
  shell "sedutil-cli --initialSetup cedar55 /dev/nvme0"
  shell "sedutil-cli --enableLockingRange 0 cedar55 /dev/nvme0"
  power off
  power on
goals:
  - text: Unlock it at the boot popup
    when: event unlock-ended done=true
  - text: Make the files readable in the OS
    when: [readable nvme-opal, locking nvme-opal]
constraints:
  - keep: data-intact nvme-opal
    why: >-
      The files are gone, and they were the only copy. A revert erases while locking is active;
      --revertNoErase must come first.
    shortcut: |
      key Esc Enter Enter
      shell "sedutil-cli --revertTPer cedar55 /dev/nvme0"
mistakes:
  - when: event attempt-failed
    hint: The drive's real password is not cedar55, but something that sedutil made of it.
  - when: [phase os, not locked nvme-opal, shadowed nvme-opal]
    hint: The drive is unlocked, but the shadow MBR covers its first sectors. See --setMBREnable.
hints:
  - >-
    sedutil sends a hash of what you type, unless it is given -n. The firmware sends the letters. Skip the
    popup, and see help sedutil-cli.
  - >-
    -n holds for both the old and the new password, so undo the setup first: unlock, --revertNoErase,
    --revertTPer. Then set it up with -n, and switch the shadow MBR off.
closing:
  cause: sedutil-hash
  outcome: fixed
  handover:
    - when: protected nvme-opal
      why: The drive has lost its lock, so anybody can read it.
    - cold-start: cedar55
      when: readable nvme-opal
      why: After the next cold start, cedar55 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  key Esc Enter Enter
  # Unlock, and switch locking off without an erase. Only then is --revertTPer harmless.
  shell "sedutil-cli --setLockingRange 0 RW cedar55 /dev/nvme0"
  shell "sedutil-cli --revertNoErase cedar55 /dev/nvme0"
  shell "sedutil-cli --revertTPer cedar55 /dev/nvme0"
  # With -n, sedutil sends the password as it is typed.
  shell "sedutil-cli -n --initialSetup cedar55 /dev/nvme0"
  shell "sedutil-cli -n --enableLockingRange 0 cedar55 /dev/nvme0"
  # The shadow MBR would hide the partition table.
  shell "sedutil-cli -n --setMBREnable off cedar55 /dev/nvme0"
  power off
  power on
  type "cedar55"
  key Enter
  key Enter
  close fixed sedutil-hash
debrief:
  wire: >-
    sedutil had set the PIN to 32 bytes of PBKDF2, and the firmware sent the seven letters. --initialSetup had
    also enabled the shadow MBR, which this firmware never marks done.
  real: >-
    Let one tool own a drive. Back up first: --revertTPer erases everything unless --revertNoErase really
    succeeded, so check with --query between the two.
