title: The right password is refused
kind: ticket
level: 1
story: >-
  "My child played with the laptop. Now it refuses my password, and I am sure of it. I have restarted twice."
caller:
  happened: There was a lot of hammering on the keys. I restarted with the reset button.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It is maple42.
  consent: No! I need those files.
start: |
  drives sata-hdd
  power on
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  power off
  power on
  type "maple42"
  key Enter
  type "maple42"
  key Enter
  power off
  power on
  type "a"
  key Enter
  key Enter
  type "b"
  key Enter
  key Enter
  type "c"
  key Enter
  key Enter
  type "d"
  key Enter
  key Enter
  reset
  type "e"
  key Enter
  key Enter
  reset
goals:
  - text: Unlock the drive
    when: [not locked sata-hdd]
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The password was right all along.
    shortcut: |
      power off
      power on
      key Esc Enter Enter
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: event ata-refused reason=tries-spent
    hint: "The drive did not even compare that password: its tries are used up."
hints:
  - The drive counts wrong passwords. Look at "Inside the machine" in the Machine menu.
  - A restart does not give the tries back. What does a restart leave switched on?
closing:
  cause: tries-spent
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
  # Only a loss of power refills the drive's five tries.
  power off
  power on
  type "maple42"
  key Enter
  close fixed tries-spent
debrief:
  wire: >-
    After five failed unlocks the drive set "expired" in IDENTIFY and aborted every further UNLOCK without
    looking at the password. The counter survives a reset.
  real: >-
    Shut down fully before you believe that a password is wrong. In Linux, hdparm -I shows "expired: security
    count".
