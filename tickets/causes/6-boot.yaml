group: The PC does not boot as before

causes:
  port-moved:
    name: The drive is on another port
    why: A boot option holds the path to its drive, port and all. On another port, the firmware does not find it.
    cases:
      - symptom: no-boot
        drives: [sata-hdd, sata-ssd, sata-plain]
        pcs: [edk2, linden, hazel, aspen, willow]
        cabling: true
        signs: [{ says: Not Found }, { run: "lsblk -o NAME,SERIAL", says: "{serial}" }]
        texts:
          port: ["2", "3", "4", "5"]
          happened: It started as usual yesterday. Today it does this.
          changed: Somebody was inside the case to fit a new fan.
          tell: The drive is there and readable, but the path in the message names another port than its label shows.
          fix: Put the drive back on its port, or add a new option in the Boot Maintenance Manager and move it to the top of the order.
          wire: The firmware found the SATA controller, but no drive on the port in the path, and tried the next option.
          afterwards: attach {drive} port {port}
          cure: |
            power off
            attach {drive} port 0
            power on
            key Enter

  load-policy:
    name: The user may not boot from there
    why: A user's profile can forbid loading from a port. The loader is fine, and starts for other users.
    cases:
      - symptom: no-boot
        drives: [sata-hdd, sata-ssd, sata-plain, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ says: Security Violation }]
        texts:
          happened: I log in as Operator, and then it does this. For the Administrator it starts.
          changed: IT meant to forbid USB sticks for me yesterday. They agree that I must be able to start from my drive.
          passwords: As Operator mine is {password}. The help desk's vault has {master} for the Administrator.
          tell: The message says Security Violation, and it happens to one user only.
          fix: Log in as Administrator, and permit the drive under that user's Load paths in the User Manager.
          wire: The User policy handler found the loader's path below a forbidden one, and returned SECURITY_VIOLATION.
          boots-by-itself: ""
          as-whom: event load-policy user=Operator
          boot: |
            open "Operator"
            {unlock}
          afterwards: |
            power on
            {add-operator}
            open "Enrol a password"
            {twice}
            open "Load paths"
            open "{model}"
            open "Forbidden"
            power off
          cure: |
            {as-administrator}
            open "Operator"
            open "Load paths"
            open "{model}"
            key Up
            open "Permitted"
            power off
            {scene}

  stick-in:
    name: A USB stick was left in
    why: The firmware makes a boot option for every stick, and measures the options. A key that is sealed to the boot then stays shut.
    cases:
      - symptom: recovery-key
        drives: [sata-hdd, sata-ssd, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ run: efibootmgr, says: Rowan }]
        texts:
          changed: I only copied some photos.
          tell: There is a boot option for a USB stick, as efibootmgr and the Boot Manager show.
          fix: Unplug sticks and docks and restart, before you hand out a recovery key.
          wire: The new option and the longer BootOrder were measured into PCR 1. A PCR is a hash chain, so it differed.
          afterwards: attach usb-stick
          cure: |
            detach usb-stick
            reset
            key Enter

  boot-order:
    name: The boot order was changed
    why: The firmware measures the list of boot options. After any change to it, a key that is sealed to the boot stays shut.
    cases:
      - symptom: recovery-key
        drives: [sata-hdd, sata-ssd, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ run: efibootmgr, says: MEMTEST }]
        texts:
          changed: A colleague did something in Setup, to test my memory chips.
          tell: efibootmgr and the Boot Manager show a boot option that is new, such as a memory test.
          fix: Delete the new option in the Boot Maintenance Manager. Suspend the encryption before a planned change.
          wire: The new option and the longer BootOrder were measured into PCR 1. A PCR is a hash chain, so it differed.
          afterwards: |
            power on
            key F2
            open "Boot Maintenance"
            open "Add Boot Option"
            open "{model}"
            open "<EFI>"
            open "<BOOT>"
            open "MEMTEST.EFI"
            open "Commit"
            power off
          cure: |
            reset
            key F2
            open "Boot Maintenance"
            open "Delete Boot Option"
            open "MEMTEST"
            key y
            reset
            key Enter

  jumper-on:
    name: The jumper was left on
    why: While the board's jumper is on, every boot clears the Setup password. The firmware also measures that it is on.
    cases:
      - symptom: recovery-key
        drives: [sata-hdd, sata-ssd, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: changed, says: repair }]
        texts:
          changed: The PC came back from repair last night.
          tell: The boot options are as they were, and the workbench shows the jumper on.
          fix: Power off, take the jumper off, and start again. Check the jumper after every repair.
          wire: The firmware measured the jumper into PCR 1. A PCR is a hash chain, so one more event changed it.
          afterwards: jumper on
          cure: |
            power off
            jumper off
            power on
            key Enter
    second:
      symptoms: [refused, cannot-set, cannot-remove, after-sleep, unreadable, not-wiped]
      drives: [sata-hdd, sata-ssd, sata-opal, nvme-opal, nvme-pyrite2, scsi-opal]
      pcs: [edk2, linden, hazel, aspen, willow]
      goals:
        - text: Take the jumper off
          when: [not jumper]
      fix: Check the jumper after every repair, and move it only while the PC is off.
      complaint: Also, since its last repair this PC forgets any Setup password at the next start. Please see to that too.
      start: |
        jumper on
        {scene}
      cure: |
        # Move the jumper only while the PC is off.
        power off
        jumper off
        power on

  firmware-updated:
    name: The firmware was updated
    why: The firmware measures itself into PCR 0. After an update, a key that is sealed to the boot stays shut.
    cases:
      - symptom: recovery-key
        drives: [sata-hdd, sata-ssd, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: changed, says: maker's update }]
        texts:
          changed: I ran the maker's update from a stick, and took the stick out afterwards.
          tell: The command ver, in the firmware's shell, shows a newer version than before. A new PC here has version 1.
          fix: Suspend the encryption before an update. Here, unlock the flash with fwupdate -u, and run "fwupdate load0:".
          wire: The firmware's version and its volumes are measured into PCR 0 at every boot, and the update changed both.
          to-firmware-shell: |
            key F2
            open "Boot Manager"
            open "Firmware Shell"
          afterwards: |
            attach usb-update
            jumper on
            power on
            {to-firmware-shell}
            key Enter
            wait 120
            power off
            jumper off
            detach usb-update
          cure: |
            reset
            {to-firmware-shell}
            shell "fwupdate -u"
            shell "reset"
            key F10
            {to-firmware-shell}
            shell "fwupdate load0:"
            reset
            key Enter

  card-blocked:
    name: The smart card is blocked
    why: After three wrong PINs a card blocks itself. It keeps that count without power, so only its PUK helps.
    texts: &profiles-lost
      harm: The jumper deleted every profile, and with them the rules that this PC is meant to keep.
      keep: not event users-cleared
    cases:
      - symptom: sign-in
        drives: [sata-hdd, sata-plain, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: happened, says: mixed up my PIN }]
        texts:
          happened: I mixed up my PIN a few times this morning. Pulling the plug did not help.
          tell: The PC says that the card is blocked, even after a cold start.
          fix: Log in as Administrator, and choose Unblock the card in the User Manager. The PUK is with the drive labels.
          wire: VERIFY answered 6983, blocked. RESET RETRY COUNTER carried the PUK and a new PIN, and the key stayed the same.
          wrong-pin: |
            open "Operator"
            type "{number-1}{number-2}"
            key Enter Enter
          afterwards: |
            power on
            {wrong-pin}
            {wrong-pin}
            {wrong-pin}
            power off
          cure: |
            {as-administrator}
            open "Unblock the card"
            type "12345678"
            key Enter
            type "123456"
            key Enter
            type "123456"
            key Enter Enter
            {restart}
            open "Operator"
            type "123456"
            key Enter

  wrong-card:
    name: Another card is in the reader
    why: A profile knows one card, by its public key. Any other card is refused, whatever its PIN.
    texts: *profiles-lost
    cases:
      - symptom: sign-in
        drives: [sata-hdd, sata-plain, nvme-opal]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: [{ ask: happened, says: blue card }]
        texts:
          colour: [red, green]
          happened: I left my blue card in the reader overnight, as I always do. The night shift uses this desk too.
          tell: The workbench shows another card in the reader than the caller's own.
          fix: Put the caller's own card in. Remind them not to leave it in the reader.
          wire: The card's public key was not the enrolled one, so the firmware spent none of its PIN tries.
          afterwards: card insert {colour}
          cure: |
            card insert blue
            {restart}
            open "Operator"
            type "123456"
            key Enter
