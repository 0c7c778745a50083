title: Change an HDD password
kind: basics
level: 1
story: >-
  Too many people know this disk's password, maple42. Give it a new one.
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
  - text: Ask for a new password in Setup
    when: requested sata-hdd set-user-password
    guide:
      - when: 'screen "Unlock: HDD"'
        say: Type the present password, maple42, and press Enter.
      - when: [requested sata-hdd, not requested sata-hdd set-user-password]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - route: [Device Manager, HDD Security, HDD 0, Request to set User Password]
  - text: Unlock, then choose the new one
    when: [gets-ata-password sata-hdd except maple42, ata-password sata-hdd]
    guide:
      - when: screen "Please confirm"
        say: Type the new password again.
      - when: screen "new password"
        say: Type a new password, such as birch77, and press Enter.
      - when: 'screen "Unlock: HDD"'
        say: Type the present password, maple42, and press Enter.
      - when: [requested sata-hdd, not requested sata-hdd set-user-password]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: requested sata-hdd
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - route: [Device Manager, HDD Security, HDD 0, Request to set User Password]
constraints:
  - keep: data-intact sata-hdd
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      key Enter
      attach sata-hdd
      shell "hdparm --security-erase maple42 /dev/sda"
mistakes:
  - when: [gets-ata-password sata-hdd, not gets-ata-password sata-hdd except maple42]
    hint: That is the old password again, which too many people know. Ask again in Setup, and choose another.
  - when: not ata-password sata-hdd
    hint: An empty password removes the lock, so now anybody can read the disk. Ask again in Setup, and type a new one.
  - when: event request-dropped reason=frozen
    hint: >-
      A reset left the drive frozen, so the firmware threw the request away. Tick it again, and this time
      power off and on.
  - when: event request-dropped reason=locked
    hint: You skipped the unlock, and a locked drive takes no new password. Ask again, and type maple42 first.
hints:
  - The request is the same one that sets a first password.
  - After a power cycle the firmware asks for the old password first, and then twice for the new one.
solution: |
  # The request that sets a password also changes it.
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  open "Request to set User Password"
  power off
  power on
  # First the old password, to unlock.
  type "maple42"
  key Enter
  # Then the new one, twice.
  type "birch77"
  key Enter
  type "birch77"
  key Enter
debrief:
  plain: >-
    Changing the password needs the old one, and a start from cold. The files are not touched.
  wire: >-
    SECURITY UNLOCK carried the old password and SECURITY SET PASSWORD the new one. A locked drive refuses SET
    PASSWORD, so the old one is always needed. No sector was rewritten.
  real: >-
    Change it while you still know the old one. Test the new one with a full shutdown before the owner leaves.
