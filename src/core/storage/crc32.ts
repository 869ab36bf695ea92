/** The CRC-32 of zlib. */

const POLYNOMIAL = 0xedb88320;

/** Of the bytes from `start` up to `end`, as a signed number. */
export type Checksum = (bytes: Uint8Array, start: number, end: number) => number;

/*#__NO_SIDE_EFFECTS__*/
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

/** @inline */
function next(table: Int32Array, crc: number, byte: number): number {
  return table[(crc ^ byte) & 0xff] ^ (crc >>> 8);
}

/** As a signed integer. It takes four bytes in a pass, since an interpreter pays for each pass. */
export function crc32(bytes: Uint8Array, start: number, end: number): number {
  const table = TABLE;
  let crc = -1;
  let i = start;
  for (const last = end - 4; i <= last; i += 4) {
    crc = next(table, crc, bytes[i]);
    crc = next(table, crc, bytes[i + 1]);
    crc = next(table, crc, bytes[i + 2]);
    crc = next(table, crc, bytes[i + 3]);
  }
  for (; i < end; i++) crc = next(table, crc, bytes[i]);
  return ~crc;
}
