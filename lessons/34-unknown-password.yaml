title: Locked, and nobody chose a password
kind: ticket
level: 2
story: >-
  "This drive came out of a PC that we scrapped. It asks for a password, but its user swears that she never set one.
  We just want to use the drive."
caller:
  happened: The old PC ran Windows with BitLocker. Nobody kept its keys.
  changed: Nothing that I know of.
  backup: Yes. All that matters is on the file server, and we have tested a restore.
  owner: >-
    It belongs to our department. I am listed as its keeper, and I raised this ticket from my own account.
  passwords: None.
  consent: Yes. I have put that in writing on the ticket.
start: |
  drives nvme-opal
  power on
  key Enter
  attach nvme-opal
  shell "sedutil-cli --initialSetup 9f2c71e0b8 /dev/nvme0"
  shell "sedutil-cli --enableLockingRange 0 9f2c71e0b8 /dev/nvme0"
  swap-pc
  power on
goals:
  - text: Return the drive to factory state
    when: [not owned nvme-opal, not locked nvme-opal]
mistakes:
  - when: event attempt-failed
    hint: A program chose this password at random. No guess will do.
hints:
  - >-
    An operating system can take ownership by itself, with a random password. Guessing is hopeless. What else
    proves that the drive is yours?
  - >-
    Skip the popup, and ask for a PSID Revert in Setup under TCG Drive Management. The PSID is on the drive's
    label.
closing:
  cause: os-ownership
  outcome: erased
solution: |
  ask happened
  ask owner
  ask passwords
  ask backup
  ask consent
  # Nobody can know this password.
  key Esc Enter
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "PSID Revert"
  reset
  key Esc Enter
  # The PSID on the label proves that you hold the drive. Its last character sends it.
  type "K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E"
  key Enter
  # Always look. Under a new key the drive holds noise, so look for a word that was there.
  shell "strings /dev/nvme0n1 | grep -c quarterly"
  close erased os-ownership
debrief:
  wire: >-
    The PSID authority may do one thing: Revert. The drive threw away its media key along with the passwords, so
    it is usable and empty.
  real: >-
    Windows does this for BitLocker's hardware encryption. If the files matter, look for the recovery key before
    you revert.
