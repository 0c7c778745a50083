/** What IF-SEND and IF-RECV carry, whichever the bus. */
import { readBe } from "../../efi/bytes.ts";
import { ComId, decodeProtocolList, type SecurityCommand, SecurityProtocol } from "../../protocols/security.ts";
import type { Call } from "../../protocols/tcg/methods.ts";
import { ALL_HEADERS, decodeComPacket } from "../../protocols/tcg/packets.ts";
import { unlessMalformed } from "../../protocols/tcg/tokens.ts";
import { isBlockSid } from "../trace/commands.ts";
import { callOf } from "../trace/tcg.ts";
import { FieldCutter, flags, inHex, type Meaning, oneOf, type Section } from "./fields.ts";
import { level0 } from "./level0.ts";
import { tokenTree } from "./token-tree.ts";

export const protocolName: Meaning = oneOf({ 0: "0 (information)", 1: "1 (TCG)", 2: "2 (TCG management)" });

function comPacket(data: Uint8Array, answers: Call | undefined): Section[] | undefined {
  const payload = unlessMalformed(() => decodeComPacket(data).payload);
  if (!payload) return undefined;
  const packet = new FieldCutter(data);
  const outer = {
    title: "ComPacket",
    fields: [
      packet.be("ComID", 4, 2, inHex),
      packet.be("Outstanding data", 8, 4),
      packet.be("Minimum transfer", 12, 4),
      packet.be("Length", 16, 4),
    ],
  };
  if (readBe(data, 16, 4) === 0) return [outer];
  return [
    outer,
    {
      title: "Packet",
      fields: [
        packet.be("TPer session", 20, 4),
        packet.be("Host session", 24, 4),
        packet.be("Sequence", 28, 4),
        packet.be("Length", 40, 4),
      ],
    },
    { title: "SubPacket", fields: [packet.be("Kind", 50, 2, oneOf(["data"])), packet.be("Length", 52, 4)] },
    { title: "Tokens", fields: tokenTree(payload, ALL_HEADERS, callOf(payload) ?? answers) },
  ];
}

/** `answers` is the call that a reply belongs to, which says what its columns are. */
export function securityData(command: SecurityCommand, received: Uint8Array, answers?: Call): Section[] | undefined {
  const { direction, protocol, comId } = command;
  const bytes = direction === "send" ? command.data : received;
  if (bytes.length === 0) return undefined;
  const data = new FieldCutter(bytes);
  if (protocol === SecurityProtocol.information && comId === ComId.protocolList && direction === "receive") {
    const list = decodeProtocolList(bytes).map((_, i) => data.be("Protocol", 8 + i, 1, protocolName));
    return [{ title: "Security protocols", fields: [data.be("Count", 6, 2), ...list] }];
  }
  if (protocol === SecurityProtocol.tcg) return comId === ComId.discovery ? [level0(bytes)] : comPacket(bytes, answers);
  if (!isBlockSid(command)) return undefined;
  return [{ title: "Block SID", fields: [data.be("Also cleared by", 0, 1, flags(["hardware reset"]))] }];
}
