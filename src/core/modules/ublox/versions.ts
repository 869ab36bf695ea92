/** What MON-VER says of a u-blox. */
import { ascii, model, type Message } from "../../kit.js";
import * as monVer from "../../ubx/generated/monVer.js";
import { startsWith, versionIn } from "../text.js";

/** Where the texts are in the payload. */
const HARDWARE_AT = 30;
const LINES_AT = 40;
const LINE_LENGTH = 30;
const HARDWARE_DIGITS = 8;
const HEX_DIGITS = /*#__PURE__*/ ascii("0123456789ABCDEF");
const PROTOCOL_LINE = /*#__PURE__*/ ascii("PROTVER");

/** The hardware of each generation from 7, and the first version of its protocol. */
const HARDWARE = /*#__PURE__*/ new Uint32Array([0x00070000, 0x00080000, 0x00190000, 0x000a0000]);
const FIRST_PROTOCOLS = /*#__PURE__*/ new Uint8Array([14, 15, 27, 34]);

function hardwareOf(frame: monVer.Frame): number {
  let hardware = 0;
  for (let i = 0; i < HARDWARE_DIGITS; i++) {
    const digit = HEX_DIGITS.indexOf(frame.bytes[frame.start + HARDWARE_AT + i]);
    hardware = digit < 0 ? NaN : hardware * 16 + digit;
  }
  return hardware;
}

/** Other makes answer UBX in part, so the whole form must be right. */
export function isVersions(message: Message): message is monVer.Frame {
  return monVer.is(message) && (message.length - LINES_AT) % LINE_LENGTH === 0 && hardwareOf(message) > 0;
}

/** NaN for a receiver too old to say. */
export function protocolVersionOf({ bytes, start, length }: monVer.Frame): number {
  for (let at = start + LINES_AT; at < start + length; at += LINE_LENGTH) {
    if (startsWith(bytes, at, at + LINE_LENGTH, PROTOCOL_LINE)) return versionIn(bytes, at, at + LINE_LENGTH);
  }
  return NaN;
}

/** By its hardware, or for hardware that we do not know, by its protocol. */
export function generationOf(frame: monVer.Frame): number {
  const known = HARDWARE.indexOf(hardwareOf(frame));
  if (known >= 0) return model.UBLOX_7 + known;
  const version = protocolVersionOf(frame);
  let generation = model.UBLOX_6;
  for (let i = 0; i < FIRST_PROTOCOLS.length; i++) if (version >= FIRST_PROTOCOLS[i]) generation++;
  return generation;
}
