title: The PSID is refused
kind: ticket
level: 1
story: >-
  "This returned drive is locked, and we only want to reuse it. I typed the PSID from its label into sedutil-cli,
  very carefully, and got NOT_AUTHORIZED."
caller:
  happened: I added dashes, to keep my place while I typed.
  changed: Nothing that I know of.
  backup: Yes. All that matters is on the file server, and we have tested a restore.
  owner: >-
    It belongs to our department. I am listed as its keeper, and I raised this ticket from my own account.
  passwords: None. Its last user took the password with them.
  consent: Yes. I have put that in writing on the ticket.
start: |
  drives nvme-opal
  power on
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Enable Feature"
  reset
  type "w8Zq-lost"
  key Enter
  type "w8Zq-lost"
  key Enter
  power off
  power on
  key Esc Enter Enter
  shell "sedutil-cli --PSIDrevert k3v9d7wq-1zm5hb8x-t2cn6rf4-jy0glp7e /dev/nvme0"
goals:
  - text: Return the drive to factory state
    when: [not owned nvme-opal, not locked nvme-opal]
mistakes:
  - when: event tcg-refused authority=PSID
    hint: That is still not what the label says, character for character.
hints:
  - "Compare the command on the screen with the label: Machine menu, Drive labels."
  - The PSID is 32 characters, in capitals, with nothing between them. Up brings the last command back.
closing:
  cause: psid-mistyped
  outcome: erased
solution: |
  ask happened
  ask owner
  ask passwords
  ask backup
  ask consent
  # Capitals, and no dashes.
  shell "sedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
  # Always look.
  shell "strings /dev/nvme0n1 | grep -c quarterly"
  close erased psid-mistyped
debrief:
  wire: >-
    The PSID is a PIN like any other, compared byte for byte in StartSession. Revert then replaced the media key
    and every password.
  real: >-
    Scan the label's barcode if it has one. Check 0 against O and 1 against I, and that it is the PSID and not
    the serial number or the MSID.
