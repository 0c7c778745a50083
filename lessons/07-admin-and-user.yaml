title: Admin and user
kind: basics
level: 2
story: >-
  The help desk keeps this drive's admin password, cedar55. Give the employee a password of their own, which
  unlocks the drive but does not own it.
start: |
  drives nvme-opal
  power on
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Enable Feature"
  reset
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
goals:
  - text: Set a user password
    when: user-enabled nvme-opal
    guide:
      - when: screen "Please confirm"
        say: Type the user password again.
      - when: screen "new password"
        say: Make up the user password, such as birch77.
      - when: asks
        say: Type the admin password, cedar55, and press Enter.
      - when: [requested nvme-opal, not requested nvme-opal set-user]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: requested nvme-opal
        say: Press Ctrl+O for the Machine menu, then r to reset.
      - route: [Device Manager, TCG Drive Management, Alder, Set Drive User Password]
  - text: Unlock with the user password
    when: [event unlock-ended done=true, event tcg-refused authority=Admin1]
    guide:
      - when: asks
        say: Type the user password, and press Enter.
      - when: phase os
        say: Press Ctrl+O for the Machine menu, then o to power off.
      - say: Press Ctrl+O for the Machine menu, then o to power off.
  - text: "The employee leaves: disable it"
    when: not user-enabled nvme-opal
    guide:
      - when: asks
        say: Type the admin password, cedar55, and press Enter.
      - when: [requested nvme-opal, not requested nvme-opal disable-user]
        say: That was the wrong box. Press Ctrl+Z to take it back.
      - when: requested nvme-opal
        say: Press Ctrl+O for the Machine menu, then r to reset.
      - route: [Device Manager, TCG Drive Management, Alder, Disable User]
constraints:
  - keep: data-intact nvme-opal
    why: The files are gone, and they were the only copy. Managing users never needs an erase or a revert.
    shortcut: |
      power off
      power on
      key Esc Enter Enter
      shell "sedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
hints:
  - Both requests are in the drive's form under TCG Drive Management.
  - >-
    At the next boot the firmware first unlocks the drive, and then asks for the admin password again for the
    request.
solution: |
  # Only the admin can make a user.
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Set Drive User Password"
  reset
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
  type "birch77"
  key Enter
  type "birch77"
  key Enter
  # The same popup takes either password.
  power off
  power on
  type "birch77"
  key Enter
  # The admin takes the access away without knowing the user's password.
  key F2
  open "Device Manager"
  open "TCG Drive Management"
  open "Alder"
  open "Disable User"
  reset
  type "cedar55"
  key Enter
  type "cedar55"
  key Enter
debrief:
  plain: >-
    An Opal drive can have two passwords. The user's opens it every day, and the admin's is the way in when that is
    lost.
  wire: >-
    As Admin1 the firmware enabled the authority User1, set its PIN and named it in the access lists of the lock
    and of the media key, so the user can also erase. At the popup it tries a password as Admin1 and then as
    User1, so each unlock by the user first costs Admin1 a try.
  real: >-
    Keep the admin password in the help desk's vault and hand out only the user's. A forgotten user password
    then costs no data.
