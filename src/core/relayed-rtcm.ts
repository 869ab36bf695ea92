/** The RTCM message inside a Jupiter 1150. It joins two protocols, so it belongs to neither. */
import * as rawRtcm from "./jupiter/generated/rawRtcm.js";
import type { Message } from "./protocol.js";
import { setHeader, setWord, type RtcmMessage } from "./rtcm/frame.js";

/** Where the data bits may start in a double word. */
const SHIFTS = /*#__PURE__*/ new Uint8Array([0, 6, 8]);

/**
 * Fills `target` from a 1150, and says whether that worked. Unverified: no source says where the 24 data bits lie in a
 * double word, so the preamble is sought at the bottom, above six parity bits, at the top, and in a 48-bit header.
 */
export function readRelayedRtcm(message: Message, target: RtcmMessage): boolean {
  if (!rawRtcm.is(message)) return false;
  const low = rawRtcm.header(message, 0);
  const high = rawRtcm.header(message, 1);
  let shift = 0;
  let found = high < 0x10000 && setHeader(target, (high << 8) | (low >>> 24), low & 0xffffff);
  for (let attempt = 0; !found && attempt < SHIFTS.length; attempt++) {
    shift = SHIFTS[attempt];
    const upper = (high >>> shift) & 0xffffff;
    const lower = (low >>> shift) & 0xffffff;
    found = setHeader(target, upper, lower) || setHeader(target, lower, upper);
  }
  for (let i = 0; found && i < target.count; i++) setWord(target, i, rawRtcm.data(message, i) >>> shift);
  return found;
}
