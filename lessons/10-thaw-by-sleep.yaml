title: Thaw a drive by sleeping
kind: basics
level: 2
story: >-
  You want to give this SSD a password with hdparm, but the firmware has frozen it, and you cannot reach its cable. On
  many PCs, and this is one, there is another way to cut its power.
start: |
  drives sata-ssd
  swap-pc linden
  power on
  key Enter
goals:
  - text: See that the drive is frozen
    when: output "frozen"
    guide:
      - when: phase os
        say: "Run: hdparm -I /dev/sda | grep frozen"
      - say: Press Enter to boot.
  - text: Sleep, and wake again
    when: [phase os, not frozen sata-ssd]
    guide:
      - when: phase os
        say: "Run: echo mem > /sys/power/state"
      - say: Press Enter to boot.
  - text: Set a password
    when: ata-password sata-ssd
    guide:
      - when: [phase os, frozen sata-ssd]
        say: "It is frozen again. Run: echo mem > /sys/power/state"
      - when: phase os
        say: "Run: hdparm --security-set-pass maple42 /dev/sda"
      - say: Press Enter to boot.
constraints:
  - keep: data-intact sata-ssd
    why: The files are gone, and they were the only copy. Nothing in this task needs an erase.
    shortcut: |
      shell "blkdiscard -f /dev/sda"
mistakes:
  - when: event ata-refused reason=frozen
    hint: The drive is still frozen. A restart keeps its power on, and a power-on freezes it again. Sleep does neither.
  - when: [event power action=wake, frozen sata-ssd]
    hint: That sleep was too light to cut the drive's power. Write deep to /sys/power/mem_sleep, and sleep again.
hints:
  - A frozen drive thaws only when it loses power. When does that happen without a new boot?
  - Put the machine to sleep, wake it with Enter, and then run hdparm.
solution: |
  # "frozen" without a "not" before it means that the drive takes no security command.
  shell "hdparm -I /dev/sda | grep frozen"
  # Deep sleep cuts the drive's power.
  shell "echo mem > /sys/power/state"
  # This firmware does not freeze it again on waking.
  wake
  shell "hdparm --security-set-pass maple42 /dev/sda"
debrief:
  plain: >-
    A frozen drive thaws when it loses power. Sleep cuts its power, and this PC does not freeze it again on waking.
  wire: >-
    At boot the firmware sent FREEZE LOCK, which holds until the drive loses power. After the sleep it sent nothing, so
    SECURITY SET PASSWORD was accepted.
  real: >-
    Try sleep first, and look with hdparm -I afterwards. If the drive is still frozen, the firmware freezes it on waking
    too, or the sleep was s2idle. Then it has to be replugged, or moved to another PC.
