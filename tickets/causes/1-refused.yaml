group: The right password is refused

causes:
  tries-spent:
    name: The drive's tries are used up
    why: After five wrong passwords a drive refuses even the right one, until it has lost power. A restart is not enough.
    texts:
      happened:
        - My child hammered on the keys. Since then it refuses the right password, although I have restarted it twice.
        - I mistyped a few times, and now even the right one fails. I restarted with the reset button, to no avail.
      fix: Shut the PC down fully, start it again, and type the password once, slowly.
      scene: |
        power on
        {spend-tries}
      cure: |
        # Only a loss of power gives the tries back.
        {unlock-and-read}
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden]
        fleeting: true
        signs: [{ run: "hdparm -I {dev}", says: "not frozen expired" }]
        texts:
          setup: "{ata-lock}"
          tell: In the Security section of hdparm -I, "expired" has no "not" in front of it.
          wire: The drive aborted every SECURITY UNLOCK without looking at the password, until it lost power.
          shortcut: "{by-erase}"
      - symptom: refused
        drives: [nvme-opal, sata-opal, scsi-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen]
        fleeting: true
        signs: [{ run: "sedutil-cli -n --listLockingRanges {password} {dev}", says: AUTHORITY_LOCKED_OUT }]
        texts:
          setup: "{opal-lock}"
          tell: Given the right password with -n, sedutil-cli answers AUTHORITY_LOCKED_OUT, and not NOT_AUTHORIZED.
          wire: Each failed StartSession raised Admin1's Tries until it met TryLimit. A power cycle set it back to zero.
          shortcut: "{by-psid}"
    second:
      symptoms: [refused, unasked]
      drives: [sata-hdd, sata-ssd]
      pcs: [edk2, linden, hazel, aspen]
      fix: After many wrong passwords, shut the PC down fully before you try anything else.
      complaint: "{worse}"
      admits: This morning I tried every password that I could think of, restarting in between.
      start: |
        power on
        {spend-tries}
      cure: "# Only a loss of power gives the tries back."

  keyboard-layout:
    name: The keyboard has another layout
    why: Unless Setup says otherwise, the firmware expects a US keyboard. On another one, some keys give other characters than they bear.
    texts:
      changed: My keyboard broke, so I borrowed one from our {office} office.
      tell: The caller has a keyboard from abroad, and the password has characters that stand elsewhere on it.
      fix: Plug in a US keyboard. Choose passwords from keys that are the same on both layouts.
      wire: A keyboard sends positions, not letters. The firmware turned them into other characters than the caller saw.
      office: Berlin
      layout: de
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: &borrowed [{ ask: changed, says: My keyboard broke }]
        texts:
          password: "{swapped-word}{number-1}"
          happened: &since-monday It worked on Friday. Since Monday it is refused, and I am sure that I type it right.
          setup: |
            {ata-lock}
            keyboard {layout}
          cure: &us-keyboard |
            keyboard us
            {unlock-and-read}
          shortcut: |
            {to-os}
            {cure}
            shell "mkfs.fat {dev}"
      - symptom: refused
        drives: [nvme-opal, sata-opal, nvme-pyrite2]
        pcs: [edk2, linden, hazel, aspen, willow]
        signs: *borrowed
        texts:
          office: Paris
          layout: fr
          happened: *since-monday
          setup: |
            {opal-lock}
            keyboard {layout}
          cure: *us-keyboard
          shortcut: "{by-psid}"
      - symptom: setup-refused
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden]
        signs: *borrowed
        texts:
          setup-password: "{Word-3}{number-3}_zy"
          passwords: The drive's is {password}, and that works. The one for Setup is {setup-password}.
          happened: *since-monday
          afterwards: keyboard de
          cure: |
            keyboard us
            type "{setup-password}"
            key Enter

  layout-setting:
    name: Setup has another keyboard layout
    why: The firmware reads the keys by the layout that is chosen in Setup. After a change, the same keys give other characters.
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd]
        pcs: [edk2, linden, willow]
        signs: [{ ask: changed, says: feel like home }]
        goals: [{ text: Make the password work as it is typed, when: [layout us] }]
        texts:
          password: "{swapped-word}{number-1}"
          happened: *since-monday
          changed: A colleague from our Berlin office used the PC. He said he would make Setup feel like home.
          tell: The keyboard is the old one, but Keyboard Layout in the Device Manager names another one, such as German.
          fix: Set the layout back in Setup. Choose it before any password is set, and leave it so.
          wire: A keyboard sends positions, not letters. Under the German layout, the firmware swapped Y and Z.
          setup: |
            {ata-lock}
            power on
            {unlock}
            {device-manager}
            open "Keyboard Layout"
            open "Layout"
            open "German"
            power off
          cure: |
            {restart}
            {skip}
            {device-manager}
            open "Keyboard Layout"
            open "Layout"
            key Up Enter
            {unlock-and-read}
          shortcut: |
            {cure}
            shell "mkfs.fat {dev}"

  key-codes:
    name: The old PC sent key codes
    why: Some PCs send the drive a code for each key, and not the letters. In another PC the same typing gives other bytes.
    texts:
      happened: My old laptop died, so the drive was put into this PC. The password has not worked here once.
      changed: The old one was a Hazel Office 5400. I set the password in its Setup.
      tell: The password was set in a Hazel, which sends key codes, and has never worked in this PC.
      fix: >-
        Put the drive into a PC of the old kind, or give hdparm the bytes from postlock encode --pc hazel. So that the
        popup works from then on, remove the password and set it again in this PC.
      wire: The drive compares bytes. It had been given the keys' codes, and this PC sent the characters.
      sent: $(echo {password} | postlock encode --pc hazel)
      setup: |
        swap-pc hazel
        {ata-lock}
        swap-pc {pc}
      cure: &set-anew |
        shell "hdparm --security-disable {sent} {dev}"
        # A password that is set in this PC's Setup works at its popup.
        {lock-anew}
      shortcut: "{by-erase}"
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden, willow]
        signs: [{ ask: changed, says: old one was a Hazel }]
        texts: {}

  serial-hash:
    name: The old PC hashed the password
    why: Some PCs send the drive a hash of the password and of the drive's serial number. Another PC does not do the same.
    texts:
      happened: My old laptop died, so the drive was put into this PC. The password has not worked here once.
      changed: The old one was an Aspen Book 14. I set the password in its Setup.
      tell: The password was set in an Aspen, which hashes it, and has never worked in this PC.
      fix: >-
        Put the drive into a PC of the old kind, or give hdparm the bytes from postlock encode --pc aspen. So that the
        popup works from then on, remove the password and set it again in this PC.
      wire: The drive had been given 32 bytes of SHA-256, and this PC sent something else for the same typing.
      sent: $(echo {password} | postlock encode --pc aspen --serial {serial} --model '{model}')
      setup: |
        swap-pc aspen
        {ata-lock}
        swap-pc {pc}
      cure: *set-anew
      shortcut: "{by-erase}"
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden, hazel]
        signs: [{ ask: changed, says: old one was an Aspen }]
        texts: {}

  lower-case:
    name: The old PC ignored capitals
    why: Some PCs turn a password into small letters before they send it. In another PC, its capitals make it wrong.
    texts:
      password: "{Word-1}{number-1}"
      sent: "{word-1}{number-1}"
      happened: My old netbook died, so the drive was put into this PC. The password has not worked here once.
      changed: The old one was a Willow Mini 10. It took my password even with Caps Lock on.
      tell: The password has a capital, and the PC that set it took it in any letter case.
      fix: Type the password in small letters. Then set it anew in this PC.
      wire: The drive had been given small letters only. A capital is another byte, so SECURITY UNLOCK was aborted.
      setup: |
        swap-pc willow
        {ata-lock}
        swap-pc {pc}
      cure: *set-anew
      shortcut: "{by-erase}"
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden]
        signs: [{ ask: changed, says: old one was a Willow }]
        texts: {}

  set-in-os:
    name: Set in Linux; the PC encodes it
    why: hdparm sends a password as it is typed, but this PC's firmware encodes it first. So the two never agree.
    texts:
      happened: I set the password yesterday, with hdparm. The popup has never taken it.
      changed: I typed hdparm --security-set-pass '{password}' {dev}, and it said nothing bad.
      tell: The password was set with hdparm, and hdparm still takes it. Only this kind of PC's popup does not.
      fix: Unlock with hdparm. Then remove the password there, and set it again in the Setup of the PC that will ask for it.
      wire: hdparm had sent the characters. The firmware sent key codes or a hash, and the drive compares bytes.
      setup: &set-with-hdparm |
        {workshop}
        shell "hdparm --security-set-pass {sent} {dev}"
        power off
      cure: *set-anew
      shortcut: "{by-erase}"
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [hazel, aspen]
        signs: [{ ask: changed, says: "--security-set-pass '{password}'" }]
        texts: {}

  shell-quoting:
    name: The shell changed the password
    why: Without single quotes, a shell takes a dollar sign and the word after it for a variable, and puts nothing there.
    texts:
      password: "{word-1}{number-1}${word-2}"
      sent: "{word-1}{number-1}"
      happened: I set the password yesterday, with hdparm. The popup has never taken it.
      changed: I typed hdparm --security-set-pass {password} {dev}, and it said nothing bad.
      tell: The password has a dollar sign, and the command that set it had no quotes.
      fix: Unlock without the dollar sign and the word that follows it, and set the password anew. In a shell, always put it in single quotes.
      wire: SECURITY SET PASSWORD carried only what the shell had left of the password.
      setup: |
        {workshop}
        shell "hdparm --security-set-pass {password} {dev}"
        power off
      cure: *set-anew
      shortcut: "{by-erase}"
    cases:
      - symptom: refused
        drives: [sata-hdd, sata-ssd, sata-opal]
        pcs: [edk2, linden]
        signs: [{ ask: changed, says: "--security-set-pass {password}" }]
        texts: {}

  sedutil-hash:
    name: sedutil hashed the password
    why: sedutil-cli sends the drive a hash of the password, unless it is given -n. The firmware sends the letters.
    texts:
      happened: I locked the drive yesterday with sedutil-cli, following a guide. The popup has never taken the password.
      changed: It was the sedutil-cli that comes with the rescue system, with no options but those in the guide.
      tell: The drive was set up with sedutil-cli, which still takes the password. Only the popup does not.
      fix: >-
        Unlock with sedutil-cli --setLockingRange 0 RW, and lift the shadow MBR with --setMBRDone on. That lasts until the
        power goes. For the popup to work, back the files up, and set the drive up anew with -n or in Setup.
      wire: sedutil had set the PIN to 32 bytes of PBKDF2, and the firmware sent the characters.
      setup: |
        {workshop}
        shell "sedutil-cli --initialSetup {password} {dev}"
        shell "sedutil-cli --enableLockingRange 0 {password} {dev}"
        power off
      sedutil: sedutil-cli
      as-hashed: "{password}"
      cure: "{opal-anew}"
      shortcut: "{by-psid}"
    cases:
      - symptom: refused
        drives: [nvme-opal, sata-opal]
        pcs: [edk2, aspen, willow]
        signs: [{ run: "sedutil-cli --listLockingRanges {password} {dev}", says: LR0 }]
        texts: {}

  fork-hash:
    name: A sedutil fork used its own hash
    why: Some forks of sedutil hash a password in their own way. Neither the firmware nor the usual sedutil then matches it.
    texts:
      happened: I locked the drive with a newer sedutil from some fork's web page. Nothing else has ever taken the password.
      changed: The stick with that fork on it no longer boots.
      passwords: >-
        The password is {password}. My sleep script used a long hex number in its place, and I saved that as key.txt on
        the USB stick that is lying on your workbench.
      tell: The drive was set up with a fork, and the usual sedutil-cli is refused too. The caller has the fork's hash.
      fix: >-
        Use the same fork, or send its hash as it is, with sedutil-cli -n -x. Unlock the range, and mark the MBR done.
        That lasts until the power goes, so back the files up at once, and then set the drive up anew.
      wire: The drive's PIN is whatever 32 bytes the fork made of the password. With -n -x, sedutil sent exactly those.
      sedutil: sedutil-cli -n -x
      as-hashed: $(cat /mnt/*/key.txt)
      setup: |
        {workshop}
        shell "sedutil-cli -n -x --initialSetup {hash} {dev}"
        shell "sedutil-cli -n -x --enableLockingRange 0 {hash} {dev}"
        attach usb-stick
        shell "echo {hash} > $(ls -d /mnt/sd? | tail -n 1)/key.txt"
        detach usb-stick
        power off
      cure: |
        attach usb-stick
        {opal-anew}
      shortcut: "{by-psid}"
    cases:
      - symptom: refused
        drives: [nvme-opal, sata-opal]
        pcs: [edk2, aspen, willow]
        signs: [{ ask: happened, says: fork }]
        texts: {}
