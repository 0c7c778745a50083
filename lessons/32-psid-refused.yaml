title: The PSID is refused
kind: ticket
story: >-
  "This returned drive is locked, and we only want to reuse it. I typed the PSID from its label into sedutil-cli,
  very carefully, and got NOT_AUTHORIZED."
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
solution: |
  # Capitals, and no dashes.
  shell "sedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
debrief:
  wire: >-
    The PSID is a PIN like any other, compared byte for byte in StartSession. Revert then replaced the media key
    and every password.
  real: >-
    Scan the label's barcode if it has one. Check 0 against O and 1 against I, and that it is the PSID and not
    the serial number or the MSID.
