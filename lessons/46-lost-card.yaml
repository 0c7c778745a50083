title: The card is lost
kind: ticket
level: 2
story: >-
  "I unlock this laptop with my blue card and its PIN. I cannot find the card, and now the PC wants a password that I
  have never used."


  Get the caller to their files, and see to it that whoever finds the card cannot use it.
caller:
  happened: I had the card on the train yesterday. This morning it is gone, and the PIN was on a note in the same wallet.
  changed: Nothing but the card.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: I know only the PIN, 123456. Your vault has the drive's password, which is cedar58.
  consent: No! I need those files.
start: |
  drives sata-hdd
  swap-pc cedar
  card insert blue
  power on
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  power off
  power on
  type "cedar58"
  key Enter
  type "cedar58"
  key Enter y
  type "123456"
  key Enter
  power off
  card pull
  power on
goals:
  - text: See the caller's files in the OS
    when: readable sata-hdd
  - text: Revoke the lost card
    when: not card-unlocks
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. A lost card loses no data.
    shortcut: |
      type "cedar58"
      key Enter Enter
      shell "mkfs.fat /dev/sda"
mistakes:
  - when: event attempt-failed
    hint: This popup wants the drive's own password. The PIN means something only to the card.
  - when: [readable sata-hdd, card-unlocks]
    hint: The files are there, but the lost card and its PIN would still unlock this drive.
hints:
  - The card only opened the PC's copy of the drive's password. Ask where the password itself is kept.
  - In Setup, open Device Manager, User Manager and Smart cards. There you can revoke the card for this drive.
closing:
  cause: card-lost
  outcome: fixed
  handover:
    - when: protected sata-hdd
      why: The drive has lost its lock, so anybody can read it.
    - cold-start: cedar58
      when: readable sata-hdd
      why: After the next cold start, cedar58 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  # The drive's own password has been valid all along.
  type "cedar58"
  key Enter
  key F2
  open "Device Manager"
  open "User Manager"
  open "Smart cards"
  # This deletes the copy that was wrapped for the lost card.
  open "Revoke the card for"
  key Esc Esc Esc
  open "Continue"
  close fixed card-lost
debrief:
  wire: >-
    The firmware kept the drive's password in a variable, sealed to a key inside the card. The drive only ever saw
    SECURITY UNLOCK with that password, so typing it does the same. Revoking the card deleted the variable.
  real: >-
    Keep the password of every drive in a vault before you hand out cards. Revoke a lost card at once, and enrol a new
    one. If the finder could also have copied the PC's flash, change the drive's password too.
