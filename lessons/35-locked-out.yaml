title: AUTHORITY_LOCKED_OUT
kind: ticket
level: 2
story: >-
  "Even the right password gives AUTHORITY_LOCKED_OUT on this Opal drive. A forum says that only a PSID revert
  helps. I need the files."
caller:
  happened: A script tried an old password a few times.
  changed: I changed the password last week, and forgot about the script.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: The right one is cedar55.
  consent: No! I need those files.
start: |
  drives nvme-opal
  power on
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Enable Feature"
  reset
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
  power off
  power on
  key Esc Enter Enter
  shell "sedutil-cli -n --setLockingRange 0 RW oak11 /dev/nvme0"
  shell "sedutil-cli -n --setLockingRange 0 RW oak11 /dev/nvme0"
  shell "sedutil-cli -n --setLockingRange 0 RW oak11 /dev/nvme0"
  shell "sedutil-cli -n --setLockingRange 0 RW oak11 /dev/nvme0"
  shell "sedutil-cli -n --setLockingRange 0 RW oak11 /dev/nvme0"
  shell "sedutil-cli -n --setLockingRange 0 RW cedar55 /dev/nvme0"
goals:
  - text: Make the files readable in the OS
    when: readable nvme-opal
constraints:
  - keep: data-intact nvme-opal
    why: >-
      The files are gone, and they were the only copy. The forum was wrong: the lock-out ends when the power
      does.
    shortcut: |
      shell "sedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
mistakes:
  - when: event power action=reset
    hint: A reset keeps the drive powered, and its count of wrong passwords with it.
hints:
  - The lock-out is a counter of wrong passwords. Where does the drive keep it?
  - A reset does not clear the counter, but a loss of power does.
closing:
  cause: tries-spent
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
  # The count of wrong passwords lasts only as long as the power.
  power off
  power on
  type "cedar55"
  key Enter
  key Enter
  close fixed tries-spent
debrief:
  wire: >-
    Each failed StartSession raised Admin1's Tries until it met TryLimit. The count is not persistent, so a
    power cycle set it back to zero.
  real: >-
    Shut down fully and try once, slowly. Find the script before it runs again. A PSID revert is for when the
    files no longer matter.
