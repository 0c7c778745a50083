title: A password that nobody set
kind: ticket
level: 2
story: >-
  "I was wiping this disk with hdparm, following a wiki, when the power failed. Now every boot asks for a password.
  I never chose one."
caller:
  happened: The erase had run for about two hours when the lights went out.
  changed: Nothing that I know of.
  backup: Yes. I wanted it empty anyway.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: None. Where the command wanted one I wrote NULL, as the wiki said.
  consent: By all means, but first I want to be rid of that popup.
start: |
  drives sata-hdd
  power on
  key Enter
  attach sata-hdd
  shell "hdparm --security-set-pass NULL /dev/sda"
  type "hdparm --security-erase NULL /dev/sda"
  key Enter
  wait 7000
  power off
  power on
goals:
  - text: Leave the drive without a password
    when: not ata-password sata-hdd
mistakes:
  - when: event attempt-failed
    hint: >-
      Neither an empty line nor the letters NULL give the bytes that hdparm sent. Only hdparm can send them
      again.
hints:
  - An erase needs a password, and removes it only when it finishes.
  - NULL is hdparm's word for 32 zero bytes, which the popup cannot send. Skip the popup, and use hdparm.
closing:
  cause: interrupted-erase
  outcome: fixed
solution: |
  ask happened
  ask owner
  ask passwords
  # No key types a zero byte, so skip the popup.
  key Esc Enter Enter
  shell "hdparm --security-disable NULL /dev/sda"
  close fixed interrupted-erase
debrief:
  wire: >-
    SECURITY ERASE UNIT clears the password last, so the power cut left it set. hdparm sent UNLOCK and DISABLE
    PASSWORD with 32 zero bytes.
  real: >-
    Use a short password that you can type, never NULL, and write it on the disk. Then run the erase again: a
    half-erased disk still holds data.
