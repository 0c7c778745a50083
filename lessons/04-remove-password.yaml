title: Remove an HDD password
kind: basics
level: 1
story: >-
  This disk is going into a test bench where nobody can type at boot. Take its password, maple42, away, and keep
  the files.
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
goals:
  - text: Leave the drive without a password
    when: not ata-password sata-hdd
    guide:
      - when: screen "Please confirm"
        say: Press Enter once more.
      - when: screen "new password"
        say: "Type nothing, and press Enter: an empty password removes it."
      - when: 'screen "Unlock: HDD"'
        say: Type the present password, maple42, and press Enter.
      - when: [requested sata-hdd, not requested sata-hdd set-user-password]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: requested sata-hdd
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - route: [Device Manager, HDD Security, HDD 0, Request to set User Password]
constraints:
  - keep: data-intact sata-hdd
    why: >-
      The files are gone, and they were the only copy. An erase removes the password too, but disabling it
      would have been enough.
    shortcut: |
      key Enter
      attach sata-hdd
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: event request-dropped reason=frozen
    hint: >-
      A reset left the drive frozen, so the firmware threw the request away. Tick it again, and this time
      power off and on.
hints:
  - There is no "remove" in Setup. Ask to set the user password.
  - Unlock with the old password, and leave the new one empty both times.
solution: |
  # Setup has no "remove": ask to set the password.
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  power off
  power on
  type "maple42"
  key Enter
  # An empty password, twice, removes it.
  key Enter Enter
debrief:
  plain: >-
    An empty new password removes the lock. The files stay, and anybody who has the drive can now read them.
  wire: >-
    The firmware unlocked the drive. For the empty password it sent SECURITY DISABLE PASSWORD with the old one,
    which switches the lock off and leaves every sector alone.
  real: >-
    Remove the password before a disk moves to another make of PC, whose firmware may send the same keys as
    other bytes.
