title: A new drive says NOT_AUTHORIZED
kind: ticket
level: 2
story: >-
  "This Opal drive is fresh from the box and has no password. Yet sedutil-cli --initialSetup fails with
  NOT_AUTHORIZED. We need to set it up from Linux."
caller:
  happened: We fitted it, booted, and ran the command that you see on the screen.
  changed: Nothing that I know of.
  backup: No. That is the only copy.
  owner: It is my work PC. You have seen my badge, and the asset register has it under my name.
  passwords: It has none yet. It is to be cedar55.
  consent: No! I need those files.
start: |
  drives nvme-opal
  power on
  key Enter
  shell "sedutil-cli --initialSetup cedar55 /dev/nvme0"
goals:
  - text: Take ownership from the OS
    when: [phase os, event shell-command, owned nvme-opal]
mistakes:
  - when: [event shell-command, event tcg-refused reason=sid-blocked]
    hint: No password would do. The drive was told during boot to refuse its SID.
hints:
  - Run sedutil-cli --query /dev/nvme0, or look at "Inside the machine". What did the firmware send last?
  - >-
    Turn Block SID off: in Setup under TCG Drive Management, or by writing 97 to
    /sys/class/tpm/tpm0/ppi/request. The next boot asks you to confirm.
    For the password to work at the boot popup, give sedutil-cli -n, and run --setMBREnable off after the setup.
closing:
  cause: block-sid
  outcome: fixed
  handover:
    - cold-start: cedar55
      when: readable nvme-opal
      why: After the next cold start, cedar55 does not get the caller to the files. Test that yourself before you close.
solution: |
  ask happened
  ask owner
  ask passwords
  # Operation 97 asks the firmware to leave Block SID out.
  shell "echo 97 > /sys/class/tpm/tpm0/ppi/request"
  shell "reboot"
  # Only someone at the keyboard can confirm.
  key F10 Enter
  # With -n, the password works at the boot popup too. The shadow MBR would hide the files.
  shell "sedutil-cli -n --initialSetup cedar55 /dev/nvme0"
  shell "sedutil-cli -n --setMBREnable off cedar55 /dev/nvme0"
  close fixed block-sid
debrief:
  wire: >-
    An unowned drive's SID password is its MSID, which anybody can read. So that malware cannot take the drive,
    the firmware sends Block SID at each boot, and StartSession as SID then fails.
  real: >-
    Look in Setup for "Block SID" or "SID authentication". Turn it back on once the drive has an owner.
