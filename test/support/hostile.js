import { concat, damage } from "./bytes.js";
import { everySample } from "./samples.js";
import { frame as ubxFrame } from "./ubx.js";

const TOKENS = [
  "\xff\x81",
  "$",
  "$GPGGA,",
  "!",
  "*",
  "\r\n",
  ",,,,",
  "\x10",
  "\x10\x10",
  "\x10\x03",
  "\x10\x8f\x20",
  "\xb5\x62",
  "\xb5\x62\x01\x07\x5c\x00",
  "\xba\xce",
  "fY",
  "EARTHA",
];
const FIELDS = [
  "",
  "0",
  "-1",
  "A",
  "V",
  "N",
  "W",
  "235960.5",
  "999999",
  "9000.0",
  "18000.01",
  "311299",
  ".",
  "1e9",
  "9".repeat(40),
  "0.".padEnd(30, "0"),
];
const EXTREMES = [0, 255, 127, 128, 16];
const text = (string) => Buffer.from(string, "latin1");
let samples;

/** A real frame with wild contents, and a checksum that vouches for them. */
function forged(sample, below) {
  const bytes = Buffer.from(sample);
  const wild = () => (below(2) ? below(256) : EXTREMES[below(5)]);
  if (bytes[0] === 36) {
    const fields = bytes.toString().slice(1).split("*")[0].split(",");
    const body = fields.map((field, i) => (i && below(4) === 0 ? FIELDS[below(FIELDS.length)] : field)).join();
    return text(
      `$${body}*${text(body)
        .reduce((a, b) => a ^ b)
        .toString(16)
        .padStart(2, "0")}\r\n`,
    );
  }
  if (bytes[0] === 0xb5) {
    const payload = bytes.subarray(6, below(8) ? -2 : 6 + below(bytes.length - 7));
    return ubxFrame(
      bytes.readUInt16BE(2),
      payload.map((byte, i) => (below(i < 4 ? 32 : 8) ? byte : wild())),
    );
  }
  const head = bytes[0] === 255 ? 10 : 2;
  for (let i = head; i < bytes.length - 2; i++) if (below(8) === 0) bytes[i] = wild();
  if (head === 10 && bytes.length > head) {
    let sum = 0;
    for (let i = head; i < bytes.length - 2; i += 2) sum -= bytes.readUInt16LE(i);
    bytes.writeUInt16LE(sum & 65535, bytes.length - 2);
  }
  return bytes;
}

/** Frames of every kind, whole, cut, damaged and forged, among noise and the bytes that start frames. `common` come often. */
export function hostile(below, parts, common) {
  samples ??= everySample().map(({ bytes }) => bytes);
  const part = () => {
    const frame = below(3) ? common[below(common.length)] : samples[below(samples.length)];
    const kind = below(12);
    if (kind === 0) return Uint8Array.from({ length: below(60) }, () => below(256));
    if (kind === 1) return text(TOKENS[below(TOKENS.length)].repeat(below(8) ? 1 : 300));
    if (kind === 2) return frame.subarray(0, below(frame.length));
    if (kind === 3) return damage(frame, below, 1);
    return kind < 8 ? forged(frame, below) : frame;
  };
  return concat(...Array.from({ length: parts }, part));
}
