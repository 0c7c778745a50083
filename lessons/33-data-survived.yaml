title: Wiped, and the files are still there
kind: ticket
level: 2
story: >-
  "I ran the PSID revert that is meant to erase all data, and it reported success. But every file is still there!
  This drive must be blank before it leaves."
caller:
  happened: The revert said that it had completed. Then I could still open every file.
  changed: Nothing that I know of.
  backup: Yes. All that matters is on the file server, and we have tested a restore.
  owner: >-
    It belongs to our department. I am listed as its keeper, and I raised this ticket from my own account.
  passwords: It has never had one.
  consent: Yes. I have put that in writing on the ticket.
start: |
  drives nvme-opal
  power on
  key Enter
  shell "sedutil-cli --yesIreallywanttoERASEALLmydatausingthePSID K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
  shell "cat /mnt/nvme0n1/notes.txt"
goals:
  - text: Destroy the data for good
    when: data-gone nvme-opal
mistakes:
  - when: [event media-erased by=nvme-format, not data-gone nvme-opal]
    hint: It reads as empty, but a plain format leaves the files in the drive's spare cells. Ask for a secure erase.
  - when: event revert-kept-data
    hint: The same revert does the same again. Something about the drive must change first.
hints:
  - Run sedutil-cli --query /dev/nvme0. Was locking ever enabled?
  - >-
    A revert erases only if the Locking SP is active. Activate it with any password and revert again, or use
    nvme format with --ses.
closing:
  cause: revert-kept-data
  outcome: erased
  handover:
    - when: not half-erased nvme-opal
      why: The erase did not reach the end of the drive. Reading it back with cmp would have shown that.
    - when: not protected nvme-opal
      why: The drive has a lock, so its next user cannot use it.
solution: |
  ask happened
  ask owner
  ask passwords
  ask backup
  ask consent
  # A revert erases only a drive whose locking is active.
  shell "sedutil-cli --initialSetup temporary /dev/nvme0"
  shell "sedutil-cli --PSIDrevert K3V9D7WQ1ZM5HB8XT2CN6RF4JY0GLP7E /dev/nvme0"
  # Always look.
  shell "hexdump /dev/nvme0n1"
  close erased revert-kept-data
debrief:
  wire: >-
    Revert on the Admin SP replaces the media key only if the Locking SP has left its factory state. The first
    revert found it inactive, and rightly reported success.
  real: >-
    Never trust the exit status of a wipe. Read the drive afterwards, and note what you saw.
