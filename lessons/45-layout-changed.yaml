title: Refused since a visit to Setup
kind: ticket
level: 2
story: >-
  "The disk's password has worked for a year, and today it is invalid. It is the same keyboard as ever, and I am
  sure that I type it right."


  Get the caller to their files, so that tomorrow's start works too.
caller:
  happened: I typed my password twice, and both times it was invalid. Then I switched off and called you.
  changed: A colleague from our Berlin office used the PC yesterday. He said he would make Setup feel like home.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: The drive's password is lazy42.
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
  type "lazy42"
  key Enter
  type "lazy42"
  key Enter
  key F2
  open "Device Manager"
  open "Keyboard Layout"
  open "Layout"
  open "German"
  power off
  power on
goals:
  - text: See the caller's files in the OS
    when: readable sata-hdd
  - text: Make the password work as it is typed
    when: layout us
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. The password was right all along.
    shortcut: |
      type "layz42"
      key Enter Enter
      shell "mkfs.fat /dev/sda"
mistakes:
  - when: [event unlock-ended done=true, not layout us]
    hint: The drive is open. If you had to swap keys for that, the caller will be stuck again tomorrow.
hints:
  - Esc skips the popup. Then look through the Device Manager for a setting that has to do with typing.
  - The firmware reads the keys as German ones, where Y and Z change places. Set Keyboard Layout back to US.
closing:
  cause: layout-setting
  outcome: fixed
  handover:
    - when: protected sata-hdd
      why: The drive has lost its lock, so anybody can read it.
    - cold-start: lazy42
      when: readable sata-hdd
      why: After the next cold start, lazy42 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask changed
  ask owner
  ask passwords
  # Skipping the popup spends no try.
  key Esc Enter
  key F2
  open "Device Manager"
  # The top row gives qwertz, although the keyboard says qwerty.
  open "Keyboard Layout"
  open "Layout"
  key Up Enter
  power off
  power on
  type "lazy42"
  key Enter Enter
  close fixed layout-setting
debrief:
  wire: >-
    A keyboard sends the positions of its keys. Under the German layout the firmware took the Z for a Y and the Y for a
    Z, so SECURITY UNLOCK carried other bytes than SECURITY SET PASSWORD once had.
  real: >-
    Before you spend tries, type the password where you can see it, such as in the firmware's shell. Set the layout
    before you set any password, and leave it so.
