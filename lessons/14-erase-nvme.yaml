title: Erase an encrypting drive by its key
kind: basics
level: 2
story: >-
  This NVMe drive is backed up, and its lease ends today. It encrypts everything that it stores, with or without a
  password. So a Purge takes only seconds: have it throw away its key.
start: |
  drives nvme-opal
  power on
  key Enter
goals:
  - text: Find a text to look for afterwards
    when: output "quarterly figures"
    guide:
      - when: data-gone nvme-opal
        say: It is too late to look. Press Ctrl+Z to take the erase back.
      - when: phase os
        say: "Run: strings /dev/nvme0n1 | grep quarterly"
      - say: Press Enter to boot.
  - text: See that it has a crypto erase
    when: output "Crypto Erase Supported"
    guide:
      - when: phase os
        say: "Run: nvme id-ctrl -H /dev/nvme0 | grep Crypto"
      - say: Press Enter to boot.
  - text: Replace the key
    when: data-gone nvme-opal
    guide:
      - when: phase os
        say: "Run: nvme format /dev/nvme0n1 --ses=2"
      - say: Press Enter to boot.
  - text: Check that the text is gone
    when: [output "not found on the drive", data-gone nvme-opal]
    guide:
      - when: phase os
        say: "Run: grep -q quarterly /dev/nvme0n1 || echo not found on the drive"
      - say: Press Enter to boot.
mistakes:
  - when: [output "Success formatting", not data-gone nvme-opal]
    hint: Without --ses the drive only forgot where the data is. It is still in the flash.
  - when: output "differ:"
    hint: That is as it should be. Under a new key, the old sectors read as noise, not as zeros.
hints:
  - nvme format with --ses=2 has the drive make a new key, and forget the old one.
  - The old sectors then read as noise, so check by looking for a text that you know was there.
solution: |
  # An erase by key leaves noise, not zeros. To check it, you need to know something that was there before.
  shell "strings /dev/nvme0n1 | grep quarterly"
  shell "nvme id-ctrl -H /dev/nvme0 | grep Crypto"
  # The spare cells were encrypted with the same key, so they are lost too.
  shell "nvme format /dev/nvme0n1 --ses=2"
  shell "grep -q quarterly /dev/nvme0n1 || echo not found on the drive"
debrief:
  plain: >-
    The drive encrypts everything with one key. It threw that key away, so what is left of the files is noise.
  wire: >-
    Format NVM with the cryptographic setting replaced the media key. No sector was rewritten, and none can be decrypted
    any more.
  real: >-
    This counts as a Purge only if the drive has always encrypted, and you trust its maker to have destroyed the key. If
    in doubt, follow it with a sanitize by block erase. A locked drive refuses both, and needs its password or its PSID.
