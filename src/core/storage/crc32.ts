/** The CRC-32 of zlib. */

const POLYNOMIAL = 0xedb88320;

/*#__NO_SIDE_EFFECTS__*/
/** Of the bytes from `start` up to `end`, as a signed number. */
export type Checksum = (bytes: Uint8Array, start: number, end: number) => number;

function crcTable(): Int32Array {
  const table = new Int32Array(256);
  for (let i = 0; i < table.length; i++) {
    let crc = i;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    table[i] = crc;
  }
  return table;
}

const TABLE = crcTable();

/** As a signed integer. */
export function crc32(bytes: Uint8Array, start: number, end: number): number {
  const table = TABLE;
  let crc = -1;
  for (let i = start; i < end; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
