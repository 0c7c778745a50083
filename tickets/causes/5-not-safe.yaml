group: The files are not safe

causes:
  range-not-enabled:
    name: No Opal range is set to lock
    why: Giving an Opal drive a password locks nothing by itself. A range of it must also be told to lock.
    cases:
      - symptom: unprotected
        drives: [nvme-opal, sata-opal]
        pcs: [linden, hazel]
        signs: [{ run: "sedutil-cli -n --listLockingRanges {password} {dev}", says: "RLKEna = N", lacks: "RLKEna = Y" }]
        texts:
          happened: I ran sedutil-cli -n --initialSetup, and switched the shadow MBR off. Both said that they had worked.
          tell: sedutil-cli -n --listLockingRanges takes the password, and shows "RLKEna = N" for range 0.
          fix: Run sedutil-cli -n --enableLockingRange 0. Then test it with a cold start.
          wire: The Locking SP was active, but ReadLockEnabled and WriteLockEnabled of the global range were false.
          setup: |
            {workshop}
            shell "sedutil-cli -n --initialSetup {password} {dev}"
            shell "sedutil-cli -n --setMBREnable off {password} {dev}"
            power off
          cure: |
            shell "sedutil-cli -n --enableLockingRange 0 {password} {dev}"
            {unlock-and-read}

  master-only:
    name: Only the master password is set
    why: A master password is a spare key, and locks nothing. Only a user password makes a drive lock.
    cases:
      - symptom: unprotected
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden, willow]
        signs: [{ ask: happened, says: Master }]
        texts:
          happened: There were two passwords to choose from. I took Master, since that sounded the stronger.
          passwords: I set {master}. If the drive needs another, make it {password}.
          tell: The caller set the master password, and hdparm -I says "not enabled".
          fix: Set a user password too. Then test it with a cold start.
          wire: SECURITY SET PASSWORD had its master bit set, which stores a password and leaves security disabled.
          setup: |
            {workshop}
            shell "hdparm --user-master m --security-set-pass {master} {dev}"
            power off
          cure: |
            attach {drive}
            shell "hdparm --security-set-pass {password} {dev}"
            {unlock-and-read}

  warm-restart:
    name: A restart does not lock a drive
    why: A drive locks only when it loses power. After a restart it is still open, and some PCs then do not ask.
    cases:
      - symptom: unprotected
        drives: [nvme-opal, sata-opal, nvme-pyrite2]
        pcs: [linden, hazel]
        fleeting: true
        signs: [{ run: "sedutil-cli -n --listLockingRanges {password} {dev}", says: "RLKEna = Y" }]
        texts:
          happened: I turned locking on in Setup. To test it I typed reboot, several times, and it never asked.
          tell: Range 0 is set to lock, and the caller has only ever restarted.
          fix: Nothing is broken. Show the caller a cold start, and advise them to shut down when they leave the PC.
          wire: The range's LockOnReset names the power cycle only. A restart is a hardware reset, and leaves it open.
          setup: "{opal-lock}"
          scene: |
            power on
            {unlock}
            reset
            key Enter
            {read}
          cure: "{unlock-and-read}"

  tables-only:
    name: It was only deleted or formatted
    why: Deleting files or formatting changes only the tables that list them. The files' contents stay in the sectors.
    cases:
      - symptom: not-wiped
        outcome: erased
        drives: [sata-hdd, sata-ssd, nvme-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs:
          - { run: "ls /mnt/{node}", lacks: notes.txt }
          - { run: "strings {dev} | grep quarterly", says: quarterly figures }
        texts:
          happened: I deleted all the files. The folder is quite empty now.
          tell: No file is listed, and yet strings finds their text on the drive.
          fix: Overwrite a hard disk, and have a solid-state drive erase itself. Then read it back.
          wire: The drive had been sent only a few writes, to the sectors that hold the directory and the FAT.
          setup: |
            power on
            key Enter
            shell "rm /mnt/{node}/*.*"
            power off

  overwritten-ssd:
    name: An SSD was only overwritten
    why: A solid-state drive writes new data to other cells, and keeps the old. Overwriting leaves that for a laboratory.
    cases:
      - symptom: not-wiped
        outcome: erased
        drives: [sata-ssd, sata-opal, nvme-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: happened, says: with dd }, { run: "cmp /dev/zero {dev}", says: EOF }]
        texts:
          happened: I wrote zeros over all of it with dd, right to the end, as I always do with hard disks.
          tell: It reads as zeros, but it is a solid-state drive, and was wiped by writing to it.
          fix: &own-erase Use the drive's own erase, a sanitize or nvme format with --ses. Then read it back.
          wire: Ordinary writes cannot address spare cells. Only the drive's own erase reaches them.
          setup: |
            power on
            key Enter
            shell "dd if=/dev/zero of={dev} bs=4M"
            power off

  trim-only:
    name: An SSD was only trimmed
    why: Trimming makes a solid-state drive forget where its data is. It then reads as empty, but its cells still hold the data.
    cases:
      - symptom: not-wiped
        outcome: erased
        drives: [sata-ssd, sata-opal, nvme-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: happened, says: blkdiscard }, { run: "cmp /dev/zero {dev}", says: EOF }]
        texts:
          happened: I ran blkdiscard on it. That took only a moment, and now it reads as zeros.
          tell: It reads as zeros, but it was wiped with blkdiscard, which only trims.
          fix: *own-erase
          wire: A trim removes sectors from the drive's map. It does not ask for any cell to be erased.
          setup: |
            power on
            key Enter
            shell "blkdiscard -f {dev}"
            power off

  revert-kept-data:
    name: A revert erased nothing
    why: A PSID revert erases a drive only if its locking was active. On one that never had it, it succeeds and keeps every file.
    cases:
      - symptom: not-wiped
        outcome: erased
        drives: [sata-opal, nvme-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ run: "ls /mnt/{node}", says: notes.txt }]
        texts:
          happened: I did the PSID revert that is meant to erase all data, and it reported success.
          tell: The files are simply still there, and the drive has never had a password.
          fix: *own-erase
          wire: Revert replaces the media key only if the Locking SP has left its factory state.
          setup: |
            power on
            key Enter
            {psid-revert}
            power off
