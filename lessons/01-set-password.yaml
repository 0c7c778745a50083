title: Set an HDD password
kind: basics
level: 1
story: >-
  This laptop's disk holds files that a thief must not read. You will give the disk a password of its own. The
  firmware calls the disk Larch HD2000, and the coach calls it sata-hdd.


  That is done in Setup, the menu built into a PC's firmware (its BIOS). There you move with the arrow keys and
  choose with Enter. A green line under the screen always tells you the next key.
start: |
  drives sata-hdd
  power on
goals:
  - text: Ask for a password in Setup
    when: requested sata-hdd set-user-password
    guide:
      - when: [requested sata-hdd, not requested sata-hdd set-user-password]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - route: [Device Manager, HDD Security, HDD 0, Request to set User Password]
  - text: Power off and on, and choose it
    when: ata-password sata-hdd
    guide:
      - when: screen "Please confirm"
        say: Type the same password again, and press Enter.
      - when: asks
        say: Make up a password, such as maple42. Type it and press Enter.
      - when: [requested sata-hdd, not requested sata-hdd set-user-password]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: [requested sata-hdd, not phase os]
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - route: [Device Manager, HDD Security, HDD 0, Request to set User Password]
  - text: See the lock work, and open it
    when: event unlock-ended done=true
    guide:
      - when: asks
        say: Type your password and press Enter. Forgot it? Ctrl+Z goes back.
      - when: phase os
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - say: Now test it. Press Ctrl+O for the Machine menu, then o to power off.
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
  - >-
    The request is in Setup: F2, Device Manager, HDD Security Configuration, then the drive. Move down past the
    text to reach it.
  - >-
    Setup only leaves a request. The firmware asks for the password at the next boot, and only after the power
    was really off. One more power cycle then shows the lock.
solution: |
  # F2 enters Setup, where the Device Manager lists the drives.
  key F2
  open "Device Manager"
  open "HDD Security"
  open "HDD 0"
  # Setup cannot set the password. It only leaves a request.
  open "Request to set User Password"
  # The drive is frozen until it loses power.
  power off
  power on
  # The firmware finds the request, and asks twice.
  type "maple42"
  key Enter
  type "maple42"
  key Enter
  # From now on the drive locks whenever it loses power.
  power off
  power on
  type "maple42"
  key Enter
debrief:
  plain: >-
    The password is kept in the drive itself. From now on the drive locks whenever it loses power, and the PC asks for
    the password at every start.
  wire: >-
    Setup stored a request in flash. At the next boot the firmware sent SECURITY SET PASSWORD, and then FREEZE
    LOCK so that no program could change it. After the power cycle the drive came up locked, and SECURITY UNLOCK
    opened it.
  real: >-
    Shut down fully, since a restart leaves the drive frozen. Keep the password somewhere safe: without it the
    files are lost.
