title: The stick boots for everyone but me
kind: ticket
level: 3
story: >-
  "I am the Operator, and I have been told to run the installer on this USB stick. It says Security Violation. For
  the Administrator it works."
caller:
  happened: I log in and press Enter, and then comes that message.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is the team's PC. My manager has approved this stick for me, and that is on the ticket.
  passwords: Mine is birch77. The help desk's vault has itdesk9 for the Administrator.
  consent: No! I need those files.
start: |
  drives sata-plain usb-stick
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
  open "Enrol a password"
  type "birch77"
  key Enter
  type "birch77"
  key Enter
  open "Load paths"
  open "All USB ports"
  open "Forbidden"
  key Esc Esc Esc Esc
  open "Boot Maintenance"
  open "Change Boot Order"
  key Enter Down Down + + Enter Esc
  reset
  open "Operator"
  type "birch77"
  key Enter
  key Enter
goals:
  - text: Boot the stick as Operator
    when: [event option-started drive=usb-stick, event load-policy user=Operator]
constraints:
  - keep: not event users-cleared
    why: The jumper deleted every profile, and with them the rules that this PC is meant to keep.
    shortcut: |
      jumper on
      reset
mistakes:
  - when: event user-refused needs=setup
    hint: The Operator may not change the rules. Somebody else may.
hints:
  - Open the inspector in the Machine menu after a try. Which security handler decided?
  - >-
    Restart as Administrator, and look at the Operator's Load paths in the User Manager. Permit the one port
    rather than lifting the ban.
closing:
  cause: load-policy
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  reset
  open "Administrator"
  type "itdesk9"
  key Enter
  key F2
  open "Device Manager"
  open "User Manager"
  open "Operator"
  open "Load paths"
  # USB stays forbidden. The stick's port becomes the exception.
  open "Rowan Stick"
  open "Permitted"
  reset
  open "Operator"
  type "birch77"
  key Enter
  key Enter
  close fixed load-policy
debrief:
  wire: >-
    During POST the loader was read from the stick and deferred, since nobody was known yet. Once the Operator
    was, the User policy handler found its path below a forbidden one and returned SECURITY_VIOLATION, before
    anything was measured.
  real: >-
    A stick that boots for one user and not for another is a policy, not a fault. Ask whether the exception is
    approved, and take it away afterwards: it holds for any stick in that port.
