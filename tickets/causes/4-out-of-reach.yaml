group: The files are out of reach

causes:
  popup-skipped:
    name: The password popup was skipped
    why: Esc at the popup lets the PC boot with the drive still locked. The OS then sees the drive, but cannot read it.
    texts:
      happened: Some box came up while it started, and I pressed Esc to be rid of it. I usually only wake it from sleep.
      tell: The drive is attached directly and says that it is locked, and the caller pressed Esc during the boot.
      fix: Start the PC again, and type the password at the popup.
      wire: A locked drive refuses every read. Linux reports that as an I/O error, as it would a broken drive.
      boot: "{skip}"
      cure: "{unlock-and-read}"
    cases:
      - symptom: unreadable
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden]
        signs: [{ run: "hdparm -I {dev}", says: "enabled locked" }, { ask: happened, says: Esc }]
        texts:
          setup: "{ata-lock}"
          shortcut: "{by-erase}"
      - symptom: unreadable
        drives: [nvme-opal, nvme-pyrite2, scsi-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ run: "sedutil-cli --query {dev}", says: "Locked = Y" }, { ask: happened, says: Esc }]
        texts:
          setup: "{opal-lock}"
          shortcut: "{by-psid}"

  shadow-mbr:
    name: The shadow MBR hides the files
    why: An Opal drive can show a stand-in for its first sectors. This firmware unlocks the drive, but never takes that away.
    cases:
      - symptom: unreadable
        drives: [nvme-opal, sata-opal]
        pcs: [edk2, aspen, willow]
        signs: [{ run: "sedutil-cli --query {dev}", says: "MBRDone = N, MBREnabled = Y" }]
        texts:
          happened: I type my password at the popup, and it is taken. But the drive looks as if it had never been formatted.
          changed: I turned its locking on yesterday, with sedutil-cli -n.
          tell: sedutil-cli --query says "Locked = N", but "MBREnabled = Y" and "MBRDone = N".
          fix: Run sedutil-cli -n --setMBREnable off. Never format a drive because it looks empty.
          wire: Until MBRDone is set, the drive answers reads of its first sectors from the MBR table, which was empty.
          boot: "{unlock}"
          setup: |
            {workshop}
            shell "sedutil-cli -n --initialSetup {password} {dev}"
            shell "sedutil-cli -n --enableLockingRange 0 {password} {dev}"
            power off
          cure: |
            shell "sedutil-cli -n --setMBREnable off {password} {dev}"
            {read}
          shortcut: "{by-psid}"

  read-only-range:
    name: The drive is locked for writing
    why: An Opal drive locks reading and writing separately. This one was told to allow only reading.
    cases:
      - symptom: unreadable
        drives: [nvme-opal, sata-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        fleeting: true
        signs: [{ run: "sedutil-cli -n --listLockingRanges {password} {dev}", says: "RLocked = N WLocked = Y" }]
        texts:
          happened: I can open my files, but I cannot save a single one.
          changed: I ran a colleague's script that makes a safe copy with sedutil-cli -n, and stopped it half way.
          tell: Reading works, and sedutil-cli -n --listLockingRanges shows that only writing is locked.
          fix: Run sedutil-cli -n --setLockingRange 0 RW, or power off and unlock at the popup.
          wire: The global range had WriteLocked set and ReadLocked clear, so the drive refused only writes.
          setup: "{opal-lock}"
          scene: |
            power on
            {unlock}
            key Enter
            shell "sedutil-cli -n --setLockingRange 0 RO {password} {dev}; clear"
            shell "echo done >> /mnt/{node}/todo.txt"
          cure: shell "sedutil-cli -n --setLockingRange 0 RW {password} {dev}"
          shortcut: "{by-psid}"

  key-replaced:
    name: The drive's key was replaced
    why: A revert makes an encrypting drive throw its key away. The sectors are still there, but nobody can ever decrypt them.
    cases:
      - symptom: unreadable
        outcome: unrecoverable
        drives: [nvme-opal, sata-opal, scsi-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: changed, says: long code }, { run: "sedutil-cli --query {dev}", says: "LockingEnabled = N" }]
        texts:
          happened: The password popup is gone, which is good. But the drive looks as if it had never been formatted.
          changed: I had forgotten my password, so I typed in the long code from the drive's label, as a video showed.
          passwords: There is none any more.
          tell: Locking is off, the sectors read as noise, and the caller has typed in the PSID.
          fix: Say plainly that no tool and no laboratory can get the files back, and look for copies elsewhere.
          wire: Revert with the PSID replaced the media key. No sector was rewritten, and none can be decrypted.
          setup: |
            {opal-lock}
            power on
            {skip}
            key Enter
            {psid-revert}
            power off
          keep: not closed fixed
          harm: You told the caller that it is fixed, but their files are gone. They need to hear that.
          shortcut: |
            shell "mkfs.fat {dev}"
            close fixed

  usb-bridge:
    name: A USB adapter drops the commands
    why: A cheap USB adapter passes reads and writes, but no security command. The drive never sees the password.
    cases:
      - symptom: unreadable
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden]
        cabling: true
        signs: [{ run: "lsblk -o NAME,TRAN,SERIAL", says: "usb {serial}" }]
        texts:
          happened: No popup comes any more, and hdparm prints something about bad sense data when I give it the password.
          changed: I put the drive into a nice new enclosure.
          tell: lsblk -o NAME,TRAN shows the drive on USB, and hdparm warns of bad sense data.
          fix: Take the drive out of the adapter, attach it directly, and unlock it there.
          wire: hdparm wraps an ATA command in a SCSI one. The adapter refused the wrapper, so no try was spent.
          setup: |
            {ata-lock}
            attach {drive} usb-basic
          cure: |
            attach {drive}
            {unlock-and-read}
          shortcut: "{by-erase}"
    second:
      symptoms: [refused, unasked, cannot-set, cannot-remove]
      drives: [sata-hdd, sata-ssd, sata-opal]
      pcs: [edk2, linden, hazel, aspen, willow]
      cabling: true
      fix: Work on a locked drive only on a port of the PC, and never through a USB adapter.
      complaint: "{worse}"
      admits: This morning I moved the drive into an enclosure, to try it that way.
      start: |
        attach {drive} usb-basic
        power on
        key Enter
      cure: |
        # This adapter passes no security command.
        attach {drive}

  loose-cable:
    name: The drive is not plugged in
    why: The drive's cable had come loose. A PC does not know of a drive that is detached, or not well connected.
    texts:
      changed: The PC was carried to another desk.
      tell: The drive is missing from lsblk and from Setup. A locked drive would still be listed.
      fix: Power off, push the plug back in, and start again.
      wire: Nothing answered on that port, so nothing was sent.
    cases:
      - symptom: unreadable
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden]
        cabling: true
        signs: &unlisted [{ run: "lsblk -o NAME,SERIAL", lacks: "{serial}" }]
        texts:
          happened: No popup comes any more, and my folder is simply not there.
          setup: |
            {ata-lock}
            detach {drive}
          cure: |
            attach {drive}
            {unlock-and-read}
          shortcut: "{by-erase}"
      - symptom: no-boot
        drives: [sata-hdd, sata-ssd, sata-plain, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        cabling: true
        signs: *unlisted
        texts:
          happened: It started as usual yesterday. Today it does this.
          afterwards: detach {drive}
          cure: |
            power off
            attach {drive}
            power on
            key Enter
          shortcut: |
            {to-os}
            attach {drive}
            shell "mkfs.fat {dev}"
    second:
      symptoms: [refused, unasked, cannot-set, cannot-remove, unprotected, not-wiped, cannot-wipe]
      drives: [sata-hdd, sata-ssd, sata-opal, nvme-opal, nvme-pyrite2]
      pcs: [edk2, linden, hazel, aspen, willow]
      cabling: true
      fix: If a drive is not even listed, check its cables before anything else.
      complaint: "{worse}"
      admits: This morning I carried the PC over to you.
      start: |
        detach {drive}
        power on
        key Enter
      cure: |
        # The drive is not even listed.
        attach {drive}

  lockbox-empty:
    name: The firmware lacks the password
    why: On waking, the firmware can only replay a password that was typed at its own popup. This one was given to the OS.
    cases:
      - symptom: after-sleep
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2]
        fleeting: true
        signs: [{ ask: happened, says: script }]
        texts:
          happened: I skip the popup and let my script unlock the drive with hdparm. After sleep there are only errors.
          tell: The caller skips the popup, and unlocks the drive from the OS.
          fix: Type the password at the firmware's popup, and test sleep afterwards.
          wire: The drive lost power in sleep and locked. The LockBox had no password for it, so nothing was replayed.
          setup: "{ata-lock}"
          boot: "{skip}"
          unlock-in-os: shell "hdparm --security-unlock {password} {dev}"
          cure: &sleep-again |
            {unlock-and-read}
            {suspend}
            {read}
          shortcut: "{by-erase}"

  no-unlock-on-wake:
    name: This PC unlocks nothing on waking
    why: A drive locks when it loses power in sleep. Some firmware does not unlock it again, or not on every kind of port.
    texts:
      protected: locking {drive}
      tell: The password was typed at the popup, the drive is attached directly, and it still wakes up locked.
      fix: >-
        Have the kernel unlock it, with sedutil-cli -n --prepareForS3Sleep, or use the light sleep s2idle. Either lasts
        only until the next restart, so put the command into a script that runs at every boot.
      wire: The firmware sent the drive nothing on waking. The kernel can send the password in its place.
      setup: "{opal-lock}"
      cure: |
        {unlock-and-read}
        shell "sedutil-cli -n --prepareForS3Sleep 0 {password} {dev}"
        {suspend}
        {read}
      shortcut: "{by-psid}"
    cases:
      - symptom: after-sleep
        drives: [nvme-opal, sata-opal]
        pcs: [linden]
        signs: &direct [{ ask: happened, says: into the popup }, { run: "lsblk -o NAME,TRAN,SERIAL", lacks: usb }]
        texts: {}
      - symptom: after-sleep
        drives: [scsi-opal]
        pcs: [edk2, hazel, aspen, willow]
        signs: *direct
        texts: {}

  usb-sleep:
    name: The drive sleeps behind USB
    why: The firmware unlocks only drives on the PC's own ports after sleep. A drive on USB wakes up locked.
    cases:
      - symptom: after-sleep
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2]
        cabling: true
        signs: [{ run: "lsblk -o NAME,TRAN,SERIAL", says: "usb {serial}" }]
        texts:
          happened: No popup comes, so I unlock the drive with hdparm and work. After sleep there are only errors.
          changed: I put the drive into a nice new enclosure.
          tell: lsblk -o NAME,TRAN shows the drive on USB.
          fix: Attach the drive directly and unlock it at the popup, or use the light sleep s2idle.
          wire: The drive lost power in sleep. The firmware's resume code knows nothing of USB, and sent it nothing.
          setup: |
            {ata-lock}
            attach {drive} usb
          opens: ""
          boot: ""
          unlock-in-os: shell "hdparm --security-unlock {password} {dev}"
          cure: |
            attach {drive}
            {unlock-and-read}
            {suspend}
            {read}
          shortcut: "{by-erase}"
