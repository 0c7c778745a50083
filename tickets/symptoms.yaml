# What a caller complains of. The story is the same for every cause of a symptom, so that it gives none away.
# `complaint` is its heading in the manual.
#
# `handover` is what must hold when the ticket is closed.
# `boot` leads from power-on to the boot prompt, `scene` is what the caller did last, and `to-os` goes on from there.

refused:
  complaint: The drive's password is refused
  goals: &readable
    - text: See the caller's files in the OS
      when: ["readable {drive}"]
  handover: &locks-and-opens
    - &locks
      when: ["protected {drive}"]
      why: The drive has lost its lock, so anybody can read it.
    - &opens
      cold-start: "{in-future}"
      when: ["{opens}"]
      why: After the next cold start, the caller cannot unlock the drive with {in-future}. Test that yourself before you close.
    - cold-start: "{in-future}"
      when: ["not shadowed {drive}"]
      why: After the next cold start, the shadow MBR hides the files. Test that yourself before you close.
  texts:
    story:
      - The PC asks for the drive's password when it starts, and I cannot get past that. I need my files, today and tomorrow.
      - I am stuck at the box that wants the drive's password. It keeps saying no. Please make it let me in again.
      - Whatever I type at the drive's password popup, it is invalid. I have to get in by myself, every morning.
    hint: Spend no tries on guesses. Ask the caller, skip the popup with Esc, and look at the drive from the OS.
    boot: "{skip}"
    scene: power on
    to-os: |
      {boot}
      key Enter

unasked:
  complaint: The drive asks for a password that nobody chose
  goals: *readable
  handover: *locks-and-opens
  texts:
    story:
      - This drive asks for a password at every start, and I never chose one. I want to use the drive again.
      - This drive wants a password that I have never heard of. Can you make it usable?
    hint: Something set that password. Ask what was done with the drive, and see which kind of lock it has.
    passwords: None. Nobody gave it one on purpose.
    boot: "{skip}"
    scene: power on
    to-os: |
      {boot}
      key Enter

unreadable:
  complaint: The OS starts, but the files give errors
  goals:
    - text: Let the OS read and write the files
      when: ["readable {drive}"]
  handover: *locks-and-opens
  texts:
    story:
      - Linux starts, but I cannot work with my files any more. It gives errors. Please put that right.
      - Something is wrong with my files. The PC boots, and then my work ends in an error. I need to get on with it.
    hint: First see whether the drive is there at all, with lsblk. Then ask it whether it is locked.
    boot: ""
    scene: |
      power on
      {boot}
      key Enter
      {read}
    to-os: ""

after-sleep:
  complaint: The files are gone after sleep
  goals:
    - text: Wake with the files and the lock
      when: [event power action=wake, "readable {drive}", "{protected}"]
  handover: [*locks, *opens]
  texts:
    story:
      - After I close the lid and open it again, every file gives an error. It must survive sleep and keep its password.
      - All is well until the PC has slept. Then my files are gone until I restart. Make it survive sleep, password and all.
    happened: I start the PC, type the password into the popup, and work. After sleep there are only errors.
    hint: A drive locks when it loses power in sleep. Who should unlock it on waking, and could they?
    protected: ata-password {drive}
    boot: "{unlock}"
    unlock-in-os: ""
    scene: |
      power on
      {boot}
      key Enter
      {unlock-in-os}
      {suspend}
      {read}
    to-os: ""

cannot-set:
  complaint: A password cannot be set
  goals:
    - text: Give the drive {wanted}
      when: ["{protected}"]
  handover: *locks-and-opens
  texts:
    story:
      - I have to give this drive {wanted}, and it will not take it. Please set it up so that it locks, and keep my files.
      - Our policy wants {wanted} on this drive. Every attempt fails. Make it lock, please, without losing my files.
    passwords: The new password is to be {password}.
    hint: Ask the drive what state it is in, with hdparm -I or sedutil-cli --query.
    wanted: an HDD password
    protected: ata-password {drive}
    boot: ""
    attempt: shell "hdparm --security-set-pass {password} {dev}"
    scene: |
      power on
      {boot}
      key Enter
      {attempt}
    to-os: ""
    shortcut: "{by-format}"

cannot-remove:
  complaint: A password cannot be removed
  goals:
    - text: Leave the drive without a password
      when: ["not ata-password {drive}"]
  handover:
    - when: ["not ata-password {drive}"]
      why: The drive has a password again.
  texts:
    story:
      - I want the password off this drive. I asked for that in Setup, and it is still there. Keep my files, please.
      - The drive's password has to go before the repair, but it comes back every time. The files must stay.
    happened: I ticked the request in Setup, powered off and on, and left the new password empty. It did not work.
    hint: Ask what the caller did, step by step, and look at the Security section of hdparm -I.
    boot: "{unlock}"
    scene: |
      power on
      {boot}
    to-os: key Enter
    cure: |
      # Replugging thaws the drive. The firmware's rules do not bind hdparm.
      attach {drive}
      shell "hdparm --security-disable {sent} {dev}"
    shortcut: "{by-erase}"

unprotected:
  complaint: The drive never asks for its password
  goals:
    - text: See it locked after a cold start
      when: ["locked {drive}", not phase off]
    - text: See the caller's files in the OS
      when: ["readable {drive}"]
  handover: *locks-and-opens
  texts:
    story:
      - I set a password, yet my files open without it. Show me that the drive is locked when I switch on, and that I get in.
      - The drive never asks for its password. I want to see it locked at a cold start, and then see my files again.
    passwords: The password is {password}.
    hint: Ask how the password was set, and ask the drive itself whether it has one.
    boot: ""
    scene: |
      power on
      {boot}
      key Enter
      {read}
    to-os: ""
    shortcut: "{by-format}"

not-wiped:
  complaint: The drive was wiped, but something is left
  goals: []
  texts:
    story:
      - This drive is being sold. I wiped it, but our auditor will not sign it off. Not even a laboratory may find anything.
      - The lease on this drive ends today. I erased it, and Security says that is not enough. Nothing may be recoverable.
    passwords: The drive has no password.
    hint: Ask exactly how it was wiped, and what kind of drive it is. Then look for what is left, with strings.
    boot: ""
    scene: |
      power on
      key Enter
    to-os: ""
    cure: "{purge}"

cannot-wipe:
  complaint: The drive refuses to be erased
  goals: []
  texts:
    story:
      - I have to erase this drive so that somebody else can use it, and the command only gives an error. Please do it.
      - This drive must be blank and without a password by tonight. It refuses to be erased.
    hint: Read the command on the screen and its error. Then ask the drive what state it is in.
    boot: ""
    scene: |
      power on
      {boot}
      key Enter
      {attempt}
    to-os: ""

setup-refused:
  complaint: Setup refuses its password
  goals:
    - text: Get into Setup, with the jumper off
      when: ['screen "Device Manager"', not jumper]
  handover:
    - when: ["{keeps-setup-password}"]
      why: Setup has lost its password, although the caller knew it.
    - *locks
  texts:
    story:
      - I have to change a setting, but after F2 the PC wants a password and takes none that I type. Please get me into Setup.
      - Setup will not let me in. It says that the password is wrong. Can you get me to its menu?
    hint: Three wrong tries reset the PC. Ask which passwords there are, and which one the caller types here.
    setup: |
      {ata-lock}
      power on
      {unlock}
      {set-setup-password}
      power off
      {afterwards}
    afterwards: ""
    boot: "{unlock}"
    scene: |
      power on
      {boot}
      key F2
    to-os: ""
    to-shell: "{unlock-and-read}"
    shortcut: |
      {to-shell}
      shell "mkfs.fat {dev}"

no-boot:
  complaint: The PC does not start from its drive
  goals:
    - text: Start the loader on the drive
      when: ["event option-started drive={drive}", not event option-failed, "{as-whom}"]
  handover:
    - cold-start: ""
      when: ["{boots-by-itself}"]
      why: At the next cold start, the PC does not start from its drive by itself. Look at the boot order.
  texts:
    story:
      - The PC says "Failed to load", and ends up in some rescue system. It used to start from its own drive.
      - My PC does not start from its drive any more. There is a message, and then a black screen with a prompt.
    passwords: The drive has no password.
    hint: Read the message on the screen. It has the path that the firmware tried, and the reason why it gave up.
    as-whom: ""
    boot: ""
    setup: |
      power on
      {add-boot-option}
      power off
      {afterwards}
    scene: |
      power on
      {boot}
      key Enter
    to-os: key Enter
    shortcut: "{by-format}"

recovery-key:
  complaint: Disk encryption asks for its recovery key
  goals:
    - text: Boot with the PCRs of yesterday
      when: [phase os, pcrs-as-sealed]
  handover:
    - cold-start: ""
      when: [pcrs-as-sealed]
      why: At the next cold start the PCRs differ again, and the encryption asks for its recovery key.
  texts:
    story:
      - Since this morning the disk encryption wants its recovery key at every start. Make it boot as it did yesterday.
      - The encryption says that the boot has changed, and asks for a long key. Please get it to start as it used to.
    happened: It came out of the blue. Our admin says that the key is sealed to PCRs 0 to 7, and that they have changed.
    passwords: None. I do not have the recovery key either.
    hint: In Setup, under Device Manager, Measured Boot shows the PCRs. PCR 1 holds the boot options and the board's settings.
    boot: ""
    setup: |
      power on
      key Enter
      power off
      {afterwards}
    scene: |
      power on
      key Enter
    to-os: ""
    shortcut: "{by-format}"

sign-in:
  complaint: The smart card does not log on
  goals:
    - text: Log in as Operator, by card
      when: [event user-identified user=Operator by=card]
  handover:
    - when: [not card-blocked]
      why: The card is blocked.
  texts:
    story:
      - I log in to this PC as Operator, with my smart card, and today it will not let me. I need to get in by card.
      - The PC does not accept my card any more. I am the Operator. Please make my card work again.
    passwords: My PIN is 123456. The help desk's vault has {master} for the Administrator.
    hint: Try to log in as Operator, and read the message. Then look at the card reader on the workbench.
    boot: ""
    setup: |
      card insert blue
      power on
      {add-operator}
      open "Enrol a smart card"
      type "123456"
      key Enter
      power off
      {afterwards}
    scene: |
      power on
      open "Operator"
    to-os: ""
    to-shell: |
      {restart}
      open "Administrator"
      type "{master}"
      key Enter Enter
    shortcut: |
      jumper on
      reset
