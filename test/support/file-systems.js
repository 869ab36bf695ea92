// What formatting does to a partition of NOR flash, from each file system's specification. Sectors have 4 KB.
import { crc32 } from "node:zlib";

const SECTOR = 4096;
const sectorOf = (bytes, index) => Buffer.from(bytes.buffer, index * SECTOR, SECTOR);

/** A commit with the superblock, in both blocks of the first pair. Each tag is big-endian, and XORed with the last. */
export function formatLittlefs(bytes) {
  const [NAME, STRUCT, CRC] = [0x0ff00008, 0x20100018, 0x500ffc04];
  for (const revision of [0, 1]) {
    const block = sectorOf(bytes, revision).fill(255);
    block.writeUInt32LE(revision, 0);
    block.writeInt32BE(~NAME, 4);
    block.write("littlefs", 8);
    block.writeInt32BE(NAME ^ STRUCT, 16);
    [0x20000, SECTOR, bytes.length / SECTOR, 255, 0x7fffffff, 1022].forEach((word, i) =>
      block.writeUInt32LE(word, 20 + 4 * i),
    );
    block.writeInt32BE(STRUCT ^ CRC, 44);
    block.writeInt32LE(~crc32(block.subarray(0, 48)), 48);
  }
}

/** Every block is erased. Its page of look-ups, of 256 bytes, ends with a magic number and a count of erasures. */
export function formatSpiffs(bytes) {
  const blocks = bytes.length / SECTOR;
  for (let index = 0; index < blocks; index++) {
    const block = sectorOf(bytes, index).fill(255);
    block.writeUInt16LE((0x20140529 ^ 256 ^ (blocks - index)) & 0xffff, 252);
    block.writeUInt16LE(0, 254);
  }
}

/** A boot sector, one FAT of 12 bits and an empty root. Wear levelling starts them at sector 1, and then moves them on. */
export function formatFat(bytes, first = 0) {
  const sectors = bytes.length / SECTOR;
  const [boot, table] = [0, 1, 2].map((index) => sectorOf(bytes, (first + index) % sectors).fill(0));
  boot.write("\xeb\xfe\x90MSDOS5.0", "latin1");
  boot.writeUInt16LE(SECTOR, 11);
  boot.set([1, 1, 0, 1, SECTOR / 32, 0, sectors, 0, 0xf8, 1, 0], 13);
  boot.write("FAT12   ", 54);
  boot.set([0x55, 0xaa], 510);
  table.set([0xf8, 0xff, 0xff]);
}
