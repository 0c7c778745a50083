group: The drive refuses a change

causes:
  frozen:
    name: The drive is frozen
    why: At every boot the firmware freezes a SATA drive, which then takes no security command until it has lost power.
    texts:
      wire: The firmware had sent SECURITY FREEZE LOCK, so the drive aborted the command. An abort carries no reason.
      setup: ""
    cases:
      - symptom: cannot-set
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden]
        signs:
          [{ says: Input/output error }, { run: "hdparm -I {dev}", says: "supported not enabled not locked frozen" }]
        texts:
          happened: hdparm only says Input/output error. The drive reads and writes as it should.
          tell: &frozen In the Security section of hdparm -I, "frozen" has no "not" in front of it.
          fix: Replug the drive while the OS runs, or try sleep and wake, which thaws it on many PCs. Then try again.
          cure: |
            # Replugging cuts its power, and the firmware is not there to freeze it again.
            attach {drive}
            {attempt}
      - symptom: cannot-remove
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden]
        signs: [{ ask: happened, says: Reset }]
        texts:
          happened: I tick the request in Setup and choose Reset. It asks for my password, but never for a new one.
          tell: The caller restarts after the request, and never powers off. The firmware then drops the request in silence.
          fix: Tick the request again and power off and on, or replug the drive and use hdparm --security-disable.
          setup: "{ata-lock}"
      - symptom: cannot-wipe
        outcome: erased
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden, hazel, aspen]
        signs: [{ ask: owner, lacks: "not mine" }, { run: "hdparm -I {dev}", says: "not locked frozen" }]
        texts:
          happened: I typed what a wiki says, and got an error.
          passwords: It has no password.
          tell: *frozen
          fix: Replug the drive to thaw it, set a password that you can type, and run hdparm --security-erase with that.
          attempt: shell "hdparm --security-set-pass temp {dev}"
          cure: |
            attach {drive}
            {attempt}
            shell "hdparm --security-erase temp {dev}"
            {check-zeros}

  block-sid:
    name: The firmware sent Block SID
    why: So that malware cannot take over a new Opal drive, the firmware tells it at every boot to refuse its first owner.
    cases:
      - symptom: cannot-set
        drives: [nvme-opal, sata-opal]
        pcs: [edk2, aspen, hazel, willow]
        signs: [{ ask: happened, says: NOT_AUTHORIZED }]
        texts:
          wanted: Opal locking
          protected: locking {drive}
          happened: The drive has never had a password, and yet sedutil-cli says NOT_AUTHORIZED.
          tell: A drive that has never had an owner answers NOT_AUTHORIZED, where no password can have been wrong.
          fix: Turn Block SID off in Setup and confirm at the next boot, or use Enable Feature in Setup, which comes first.
          wire: After Block SID, StartSession as SID fails even with the factory's password, until the next power cycle.
          setup: ""
          attempt: shell "sedutil-cli -n --initialSetup {password} {dev}"
          cure: |
            # The firmware carries this request out before it sends Block SID.
            reset
            {opal-form}
            open "Enable Feature"
            {restart}
            {twice}

  ata-blocks-opal:
    name: An HDD password blocks Opal
    why: A SATA drive that has both ATA Security and Opal allows one at a time. Opal cannot start while an HDD password is set.
    cases:
      - symptom: cannot-set
        drives: [sata-opal]
        pcs: [edk2, linden]
        signs: [{ run: "hdparm -I {dev}", says: "supported enabled" }]
        texts:
          wanted: Opal locking
          protected: locking {drive}
          happened: I replugged the drive, as a guide says. sedutil-cli then took ownership, and said FAIL.
          in-future: "{master}"
          passwords: It has had the HDD password {password} for years. The Opal one is to be {master}.
          tell: hdparm -I shows that ATA Security is enabled, and sedutil-cli fails only when it activates locking.
          fix: Disable the HDD password. Then activate the Locking SP with the owner's password, and enable range 0.
          wire: Setting the SID's password succeeded. Activate returned FAIL, because an ATA user password was set.
          setup: "{ata-lock}"
          boot: "{unlock}"
          attempt: |
            attach {drive}
            shell "hdparm --security-unlock {password} {dev}"
            shell "sedutil-cli -n --initialSetup {master} {dev}"
          cure: |
            shell "hdparm --security-disable {password} {dev}"
            # The failed run has left an owner, so go on from there.
            shell "sedutil-cli -n --activateLockingSP {master} {dev}"
            shell "sedutil-cli -n --enableLockingRange 0 {master} {dev}"

  opal-blocks-ata:
    name: Opal blocks the HDD password
    why: A SATA drive that has both ATA Security and Opal allows one at a time. While Opal is active, it has no ATA Security.
    cases:
      - symptom: cannot-set
        drives: [sata-opal]
        pcs: [linden]
        signs: [{ run: "sedutil-cli --query {dev}", says: "LockingEnabled = Y" }]
        texts:
          happened: hdparm gives an error, and the drive has vanished from HDD Security in Setup.
          changed: Last year I tried out sedutil-cli on it, with -n, but I never made it lock.
          passwords: The new password is to be {password}. For that trial I used {master}.
          tell: sedutil-cli --query says "LockingEnabled = Y", and hdparm -I shows no ATA Security.
          fix: Run sedutil-cli -n --revertNoErase, which keeps the files. Never --revertTPer while locking is active.
          wire: RevertSP with KeepGlobalRangeKey switched the Locking SP off. IDENTIFY then showed ATA Security again.
          setup: |
            {workshop}
            shell "sedutil-cli -n --initialSetup {master} {dev}"
            shell "sedutil-cli -n --setMBREnable off {master} {dev}"
            power off
          cure: |
            shell "sedutil-cli -n --revertNoErase {master} {dev}"
            attach {drive}
            {attempt}
          shortcut: shell "sedutil-cli -n --revertTPer {master} {dev}"

  removal-needs-master:
    name: This PC wants the master password
    why: Once a drive has a master password, some PCs remove its lock only for that. The drive itself would take the user's.
    cases:
      - symptom: cannot-remove
        drives: [sata-hdd, sata-ssd]
        pcs: [aspen]
        signs: [{ ask: changed, says: master password }]
        texts:
          changed: IT gave all our laptops a master password some years ago. That list is lost.
          tell: The drive has a master password, and the PC is an Aspen. The user's password unlocks it as ever.
          fix: Use hdparm --security-disable with the user's password, in the form that postlock encode gives for this PC.
          wire: The firmware refused by itself, and sent nothing. The drive took DISABLE PASSWORD from hdparm at once.
          sent: $(echo {password} | postlock encode --pc aspen --serial {serial} --model '{model}')
          setup: |
            {workshop}
            shell "hdparm --user-master m --security-set-pass {lost} {dev}"
            shell "hdparm --security-set-pass {sent} {dev}"
            power off

  dialog-too-short:
    name: The PC's dialog is too short
    why: Some PCs take fewer characters when a password is changed than when it unlocks. A long one then cannot be removed there.
    cases:
      - symptom: cannot-remove
        drives: [sata-hdd, sata-ssd]
        pcs: [willow]
        signs: [{ ask: changed, says: stops taking }]
        texts:
          password: "{word-1}{word-2}{word-3}{number-1}"
          changed: I did notice that the popup for the change stops taking letters before I have finished.
          tell: The password is longer than 12 characters, and it unlocks the drive as ever.
          fix: Remove the password with hdparm --security-disable, which takes all 32 characters.
          wire: The firmware sent only the start of the password, so the drive aborted. hdparm sent all of it.
          setup: |
            {workshop}
            shell "hdparm --security-set-pass {password} {dev}"
            power off

  psid-mistyped:
    name: The PSID was mistyped
    why: A PSID is compared byte for byte. It has 32 characters, in capitals, with nothing between them.
    cases:
      - symptom: cannot-wipe
        outcome: erased
        drives: [nvme-opal, sata-opal, scsi-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ says: "{misread-psid}" }]
        texts:
          happened: I copied the PSID from the label, very carefully, and got NOT_AUTHORIZED.
          passwords: None. It is locked, and its last user took the password with them.
          tell: The command on the screen has small letters and dashes, and the label has neither.
          fix: Type the PSID exactly as the label has it, or scan its barcode.
          wire: The PSID is a PIN like any other, given in StartSession. Revert then replaced the media key.
          password: "{lost}"
          setup: "{opal-lock}"
          boot: "{skip}"
          attempt: shell "sedutil-cli --PSIDrevert {misread-psid} {dev}"
          cure: |
            {psid-revert}
            {check-noise}
