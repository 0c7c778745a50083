title: The request that nobody heard
kind: ticket
level: 1
story: >-
  "I ticked the box for an HDD password and restarted, three times now. It never asks me for one. Is the disk
  faulty?"
caller:
  happened: Each time I tick the box in Setup, I choose Reset straight afterwards.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It has none yet. I would like maple42.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  reset
goals:
  - text: Give the drive a password
    when: ata-password sata-hdd
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      key Enter
      attach sata-hdd
      shell "hdparm --security-set-pass x /dev/sda"
      shell "hdparm --security-erase x /dev/sda"
mistakes:
  - when: event request-dropped reason=frozen
    hint: >-
      A reset left the drive frozen, so the firmware threw the request away. Tick it again, and this time
      power off and on.
hints:
  - Open the drive's form in Setup and read its status lines. Which of them says Yes?
  - A frozen drive takes no password, and only a loss of power thaws it.
closing:
  cause: frozen
  outcome: fixed
  handover:
    - when: protected sata-hdd
      why: The drive has lost its lock, so anybody can read it.
    - cold-start: maple42
      when: readable sata-hdd
      why: After the next cold start, maple42 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  # A restart would leave the drive frozen, and the request would be dropped again.
  power off
  power on
  type "maple42"
  key Enter
  type "maple42"
  key Enter
  close fixed frozen
debrief:
  wire: >-
    Every boot ends with FREEZE LOCK, and a restart keeps the drive powered and frozen. The firmware saw that in
    IDENTIFY, deleted the request and said nothing.
  real: >-
    Have the user shut down, wait for the lights to go out, and start again. With Windows fast startup, hold
    Shift while choosing Shut down.
