/** Which report answers which command. A key is the id, or for a report with a sub-id `id * 256 + sub-id`. */
import { NO_REPLY, RESTARTED } from "../receiver/exchange.js";
import type { TsipPacket } from "./frame.js";

/** Pairs of a command and its report, where the report's id is not the command's plus 0x20. 0 is no reply. */
// prettier-ignore
const EXCEPTIONS = /*#__PURE__*/ new Uint8Array([
  0x1d, 0,  0x1f, 0x45,  0x22, 0,  0x23, 0,  0x24, 0x6d,  0x2a, 0,  0x2b, 0,  0x31, 0,  0x32, 0,  0x34, 0,  0x36, 0,
  0x3d, 0x3d,  0x60, 0,  0x61, 0,  0x70, 0x70,  0x71, 0x72,  0x73, 0x74,  0x75, 0x76,  0x77, 0x78,  0x7a, 0x7b,
  0xbb, 0xbb,  0xbc, 0xbc,
]);

/** A block of system data is known by its type and satellite. */
function blockKey(packet: TsipPacket): number {
  return 0x580000 + packet.bytes[packet.start + 1] * 256 + packet.bytes[packet.start + 2];
}

/** Reports that stand in for one another share a key. */
export function keyOf(report: TsipPacket): number {
  const id = report.id;
  if (id === 0x58) return blockKey(report);
  if (id === 0x44 || id === 0x6c) return 0x6d;
  if (id === 0x5d) return 0x5c;
  return id === 0x8f || id === 0x1c ? sharedKey(id * 256 + report.bytes[report.start]) : id;
}

/** The two reports of the datum answer for each other, as do the three of UTM. */
function sharedKey(key: number): number {
  if (key === 0x8f14) return 0x8f15;
  return key === 0x8f17 || key === 0x8f18 ? 0x8f19 : key;
}

export function replyTo(command: TsipPacket): number {
  const id = command.id;
  const first = command.bytes[command.start];
  if (id === 0x1e || id === 0x25) return RESTARTED;
  if (id === 0x38) return blockKey(command);
  if (id === 0x1c) return 0x1c80 + first;
  if (id === 0x39) return first % 3 === 0 ? 0x59 : NO_REPLY;
  if (id === 0x8e) {
    if (
      first === 0x26 ||
      first === 0x45 ||
      first === 0x4c ||
      first === 0xa6 ||
      (command.length > 1 && (first === 0x20 || first === 0x23))
    )
      return NO_REPLY;
    return sharedKey(0x8f00 + first);
  }
  for (let i = 0; i < EXCEPTIONS.length; i += 2) if (EXCEPTIONS[i] === id) return EXCEPTIONS[i + 1];
  return id + 0x20;
}
