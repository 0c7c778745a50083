title: Erase an SSD, and check it
kind: basics
level: 2
story: >-
  This SATA SSD is backed up, and is being sold. The standard NIST SP 800-88 asks for a Purge: not even a laboratory may
  find anything. Overwriting cannot do that on an SSD, which keeps old data in spare cells.
start: |
  drives sata-ssd
  power on
  key Enter
goals:
  - text: See which erases the drive has
    when: output "BLOCK_ERASE"
    guide:
      - when: phase os
        say: "Run: hdparm -I /dev/sda | grep -E 'SANITIZE|_EXT'"
      - say: Press Enter to boot.
  - text: Start a block erase
    when: output "Operation started in background"
    guide:
      - when: phase os
        say: "Run: hdparm --yes-i-know-what-i-am-doing --sanitize-block-erase /dev/sda"
      - say: Press Enter to boot.
  - text: See the drive report its end
    when: [output "Completed Without Error", data-gone sata-ssd]
    guide:
      - when: phase os
        say: "Run: sleep 2m; hdparm --sanitize-status /dev/sda"
      - say: Press Enter to boot.
  - text: Check that only zeros are left
    when: [output "EOF on /dev/sda", data-gone sata-ssd]
    guide:
      - when: phase os
        say: "Run: cmp /dev/zero /dev/sda"
      - say: Press Enter to boot.
mistakes:
  - when: output "No space left"
    hint: It now reads as empty, but its spare cells still hold the files. Only the drive's own erase reaches those.
  - when: output "Input/output error"
    hint: A drive refuses to be read while it sanitizes itself. Ask it how far it is, with hdparm --sanitize-status.
hints:
  - A sanitize is an erase that the drive does by itself, on every cell. It works even while the drive is frozen.
  - Start it with hdparm --sanitize-block-erase, wait until --sanitize-status reports its end, and then run cmp.
solution: |
  shell "hdparm -I /dev/sda | grep -E 'SANITIZE|_EXT'"
  # The command returns at once. The drive goes on by itself, even after a power cut.
  shell "hdparm --yes-i-know-what-i-am-doing --sanitize-block-erase /dev/sda"
  # Only the drive can say that its spare cells are empty.
  shell "sleep 2m; hdparm --sanitize-status /dev/sda"
  # Reading it back shows that it has at least emptied the sectors.
  shell "cmp /dev/zero /dev/sda"
debrief:
  plain: >-
    Writing over an SSD leaves old data in its spare cells. Only its own erase reaches those, so you asked for that
    and checked it.
  wire: >-
    One SANITIZE command made the drive erase all its flash. No read can reach the spare cells, so for those you have only
    the drive's own report.
  real: >-
    On a SATA SSD, Revision 1 of the standard counts overwriting and the ATA secure erase only as a Clear, and a sanitize
    as a Purge. If the drive has no sanitize, or the erase fails, destroy the drive.
