/** Recognises a binary log that was saved as text, so that the user can be told why it does not decode. */
import { isUtf8 } from "node:buffer";

/** Line ends that were sent or logged as such: after a prompt, a sentence or a TSIP packet. */
// eslint-disable-next-line no-control-regex -- DLE and ETX end a TSIP packet
const PROPER_LINE_ENDS = /(?<=^|[ -~]{4}|\x10\x03)(\r\n)+/g;

/** The sync bytes of a Jupiter and of UBX, and the end of a TSIP packet. */
const FRAME_MARKS = [0xff81, 0xb562, 0x1003];

/** How the start of a binary log was damaged by being handled as text, if it looks so. */
export function textDamage(sample: Buffer): string | undefined {
  const count = (test: (byte: number, i: number) => boolean): number => sample.filter(test).length;
  if (count((byte) => byte < 32 && byte !== 9 && byte !== 10 && byte !== 13) < 8) return undefined;
  const high = count((byte) => byte > 127);
  // The sample may end inside a character.
  const utf8 = [0, 1, 2, 3].some((cut) => isUtf8(sample.subarray(0, sample.length - cut)));
  if (high >= 8 && utf8) return "its bytes were converted to Unicode";
  if (high === 0 && count((byte) => byte === 63) >= 8) return "its bytes above 127 became question marks";
  const marks = count((byte, i) => FRAME_MARKS.includes(256 * byte + sample[i + 1]));
  if (marks < 3 || marks * 500 < sample.length) return undefined;
  if (!sample.includes(0)) return "its zero bytes are gone";
  const binary = sample.toString("latin1").replace(PROPER_LINE_ENDS, "");
  const feeds = binary.split("\n").length - 1;
  const paired = binary.split("\r\n").length - 1;
  return feeds >= 2 && paired === feeds ? "its line ends were translated" : undefined;
}
