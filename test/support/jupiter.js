import { bytes, concat } from "./bytes.js";

// One second of a real TU30-D140, from the gpsd project's zodiac.log (BSD-2-Clause, submitted by Rob Janssen).
export const MARK = bytes("FF8154040E0000009F79045C4000C02400000000000000000000AD7402000D0001000000FFFF400A");
export const POSITION = bytes(
  "FF81E80331000000E8792C5C4000C324C32400000000080000002F05B9740200000000000D000600D50714002A001300FFC99A3BF8826A05F8D888009F150000681200000000000062FFFFFF0000D2000000DD000000BF000000380080680000BF0000001400000020000000E7DC",
);
export const CHANNELS = bytes(
  "FF81EA032D000000EA792C5C4000C324C3242F05B974020000000000020001000000070005003200070004002C0007000E002D0000000200000007000700280007001E002F00060012002300070018002500070009003200000000000000070016002A00D6DD",
);
export const CYCLE = concat(MARK, POSITION, CHANNELS);

const summed = (words) => [...words, -words.reduce((sum, word) => sum + word, 0)];

/** A frame built from the manual's rules alone, without the writer. */
export function frame(id, data = [], flags = 0) {
  const words = [...summed([0x81ff, id, data.length, flags]), ...(data.length ? summed(data) : [])];
  return new Uint8Array(Uint16Array.from(words).buffer);
}

/** A frame of `length` words, all 0 but those given by word number. An array fills the words that follow. */
export function sparse(id, length, words, data = Array(length - 6).fill(0)) {
  for (const [word, value] of Object.entries(words)) [value].flat().forEach((one, i) => (data[word - 6 + i] = one));
  return frame(id, data);
}

export function patched(original, changes) {
  const words = [...new Uint16Array(original.slice().buffer)];
  return sparse(words[1], words.length, changes, words.slice(5, -1));
}

/** A 32-bit integer as two words. */
export const long = (value) => [value & 0xffff, (value >> 16) & 0xffff];
