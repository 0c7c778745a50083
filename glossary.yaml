# The terms that F4 looks up. docs/glossary.md is made from this file.

Admin1: The main password of an Opal drive's Locking SP. It unlocks the drive, and can add and disable users.
ATA Security: The password feature of SATA drives, which Setup calls the HDD password. It has a user and a master password.
Block SID: A command with which the firmware tells a new Opal drive to refuse its first owner until the next reset or loss of power. It keeps malware from taking the drive.
Boot option: An entry in the firmware's list of things to start. It holds the path to a file, including the port of its drive.
Clear: An erase after which no software can find the data. The word comes from the standard NIST SP 800-88. See also Purge.
Cold start: A start after the power has been off. Drives lock, thaw and get their tries back. A restart does none of this.
Crypto erase: An erase in which an encrypting drive throws away its media key. It takes seconds, and the sectors then read as noise.
Encoding: The way in which a PC turns typed characters into the bytes that it sends to a drive. PCs differ in this.
Firmware: The program that is built into a PC and runs before the operating system. People also call it the BIOS or UEFI.
Flash: Memory that keeps its contents without power. The firmware and its settings are in a flash chip on the PC's board.
Frozen: A state in which a SATA drive takes no security command until it loses power. Most firmware freezes drives at every boot.
Hash: A fixed number of bytes that is worked out from a password. The same password always gives the same hash, but there is no way back.
hdparm: The Linux tool for ATA Security. With -I it shows a SATA drive's state and changes nothing.
HSTI: A table in which the firmware reports which of its security checks have passed.
IDENTIFY: The command with which a SATA drive is asked for its model, its serial number and its state.
Jumper: A small plug on the PC's board. While it is on, every boot clears the Setup password and the user profiles, but no drive password.
Level 0 Discovery: The command with which an Opal drive is asked for its features and whether it is locked. sedutil-cli --query shows the answer.
Level High: The setting of ATA Security at which the master password can unlock the drive as well as erase it.
Level Maximum: The setting of ATA Security at which the master password can only erase the drive. This firmware always chooses it.
LockBox: Protected memory in which the firmware keeps the passwords typed at boot, so that it can unlock the drives after sleep.
Locked: A state in which a drive refuses to be read or written until it is given its password.
Locking range: A part of an Opal drive that locks by itself. Range 0, the global range, is all that belongs to no other.
Locking SP: The part of an Opal drive that holds its locking ranges and their passwords. It does nothing until it is activated. SP stands for Security Provider.
Master password: A second password of ATA Security, meant for the help desk. It locks nothing by itself, and the boot popup does not take it.
Media key: The key with which a self-encrypting drive encrypts all that it stores. It never leaves the drive.
MSID: The factory's password for the SID of an Opal drive. Anybody can read it from the drive.
Namespace: A part of an NVMe drive that the OS sees as a disk of its own, such as /dev/nvme0n2. Most drives have one.
NVMe: The way in which most new solid-state drives are attached. NVMe drives have no ATA Security, and use Opal or Pyrite.
Opal: A standard for drives that encrypt and lock themselves. It comes from the Trusted Computing Group, or TCG.
PBA: Pre-boot authentication. A small program in a drive's shadow MBR that asks for the password and unlocks the drive.
PCR: A register in the TPM that sums up a part of the boot. Disk encryption can seal its key to PCRs, so that a changed boot asks for a recovery key.
PIN: The short secret that unlocks a smart card. In the Opal standard, every password is called a PIN.
POST: The power-on self test, which is the first part of a boot. The password popups appear during it.
PSID: A code of 32 characters on an Opal drive's label. It can only revert the drive, which destroys the files if locking was active.
PUK: The longer secret that gives a blocked smart card a new PIN.
Purge: An erase after which not even a laboratory can find the data. The word comes from the standard NIST SP 800-88. See also Clear.
Pyrite: A smaller relative of Opal. A Pyrite drive locks, but does not encrypt.
Request: A note that Setup leaves in flash, asking for a change to a drive. The firmware carries it out at the next boot.
Revert: Putting an Opal drive back to its factory settings. This removes its passwords and, if locking was active, usually its files.
S3: Deep sleep. The memory keeps its power and the drives lose theirs, so they lock.
s2idle: Light sleep. The drives keep their power, so they neither lock nor thaw.
Sanitize: An erase that a drive carries out by itself on all of its cells. Nothing can stop it once it has begun.
SATA: The way in which hard disks and older solid-state drives are attached.
Sealed key: A key that the TPM gives out only while the PCRs have the values that they had when it was sealed. Disk encryption uses one.
Secure erase: The erase of ATA Security. It needs a password, and removes that when it has finished.
sedutil-cli: The Linux tool for Opal drives. It sends a hash of a password unless it is given -n. With --query it shows a drive's state and changes nothing.
Setup: The firmware's own menu. F2 opens it during a boot.
Setup password: A password that guards Setup. It is kept on the PC's board, and protects no drive.
Shadow MBR: A stand-in that an Opal drive shows in place of its first sectors, until it is told that this is done. It is meant to hold a PBA.
SID: The owner of an Opal drive. Its password can activate the Locking SP and revert the drive.
Spare cells: The extra memory of a solid-state drive. Old data stays there after it is overwritten, and only a laboratory can read it.
Thaw: To end a drive's frozen state, by cutting its power.
TPM: A security chip on the PC's board. It holds the PCRs.
Tries: The number of wrong passwords that a drive still allows. There are usually five, and a loss of power gives them back.
Trim: A command that tells a solid-state drive which sectors are no longer needed. They then read as empty, but are not erased.
User password: The everyday password of ATA Security. Setting it makes the drive lock whenever it loses power.
User1: A second password of an Opal drive's Locking SP. It works only after Admin1 has enabled it.
Vault: The place where a help desk keeps the passwords that it looks after, such as drives' master passwords.
