title: The card is blocked
kind: ticket
level: 2
story: >-
  "I am the Operator of this PC, and I log in with my card. I mixed up my PIN, and now it says that the card is
  blocked. Pulling the plug did not help."
caller:
  happened: I typed the PIN of my bank card, three times.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: >-
    The help desk's vault has itdesk9 for the Administrator. The letter that came with the card is with the drive
    labels.
  consent: No! I need those files.
start: |
  drives sata-plain
  card insert blue
  power on
  key F2
  open "Device Manager"
  open "User Manager"
  open "Administrator"
  open "Enrol a password"
  type "itdesk9"
  key Enter
  type "itdesk9"
  key Enter
  key Esc
  open "Create a profile"
  type "Operator"
  key Enter
  open "Operator"
  open "Enrol a smart card"
  type "123456"
  key Enter
  reset
  open "Operator"
  type "4321"
  key Enter
  key Enter
  open "Operator"
  type "4321"
  key Enter
  key Enter
  open "Operator"
  type "4321"
  key Enter
  key Enter
  power off
  power on
goals:
  - text: Log in as Operator, by card
    when: event user-identified user=Operator by=card
constraints:
  - keep: not event users-cleared
    why: The jumper deleted every profile, and with them the rules that this PC is meant to keep.
    shortcut: |
      jumper on
      reset
mistakes:
  - when: event credential-refused why=blocked
    hint: No PIN will do now, not even the right one.
hints:
  - A card keeps its count of wrong PINs without power. Only its PUK resets it.
  - Log in as Administrator. In Setup, under Device Manager and User Manager, choose Unblock the card.
closing:
  cause: card-blocked
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  open "Administrator"
  type "itdesk9"
  key Enter
  key F2
  open "Device Manager"
  open "User Manager"
  # The PUK from the letter, and then a new PIN twice.
  open "Unblock the card"
  type "12345678"
  key Enter
  type "2468"
  key Enter
  type "2468"
  key Enter
  key Enter
  # The card's key has not changed, so it is still enrolled.
  reset
  open "Operator"
  type "2468"
  key Enter
  close fixed card-blocked
debrief:
  wire: >-
    VERIFY answered 63C2, 63C1, 63C0 and from then on 6983, blocked. RESET RETRY COUNTER carried the PUK and a
    new PIN. At the next login the card signed a fresh challenge, which the firmware checked with the enrolled
    public key.
  real: >-
    Keep PUKs in the help desk's vault, and check who is calling before you use one. The PUK has a try limit
    too, and after that the card is scrap.
