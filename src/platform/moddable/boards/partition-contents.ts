/** Says from its bytes whether a partition may be erased. docs/storage.md gives the rules. */
import type Partition from "flash";
import { SECTOR_MARK } from "../../../core/storage/flash-storage.js";

const WORD = 4;
const ERASED = -1;
/** So much is read at a time. */
const PIECE = 256;

/** littlefs has its superblock in the first two blocks, with its name after a revision and a tag. */
const LITTLEFS_BLOCKS = 2;
const LITTLEFS_NAME = "littlefs";
const LITTLEFS_NAME_AT = 8;

/** FAT's boot sector has a jump, the size of a sector and a signature. Wear levelling moves it to any sector. */
const FAT_JUMPS: readonly number[] = Object.freeze([0xeb, 0xe9]);
const FAT_HEAD = 16;
const FAT_SECTOR_BYTES_AT = 11;
const FAT_SECTOR_BYTES: readonly number[] = Object.freeze([512, 1024, 2048, 4096]);
const FAT_LAST_WORD_AT = 508;
const FAT_SIGNATURE = 0x55aa;

function isLittlefs(partition: Partition, sector: number): boolean {
  if (sector >= LITTLEFS_BLOCKS) return false;
  const name = partition.read(sector * partition.blockSize + LITTLEFS_NAME_AT, LITTLEFS_NAME.length);
  return String.fromCharCode(...new Uint8Array(name)) === LITTLEFS_NAME;
}

function isFat(partition: Partition, sector: number): boolean {
  const start = sector * partition.blockSize;
  if (!FAT_JUMPS.includes(new Uint8Array(partition.read(start, WORD))[0])) return false;
  const lastWord = new DataView(partition.read(start + FAT_LAST_WORD_AT, WORD));
  const sectorBytes = new DataView(partition.read(start, FAT_HEAD)).getUint16(FAT_SECTOR_BYTES_AT, true);
  return lastWord.getUint16(2) === FAT_SIGNATURE && FAT_SECTOR_BYTES.includes(sectorBytes);
}

function isMarked(partition: Partition, sector: number): boolean {
  return new Int32Array(partition.read(sector * partition.blockSize, WORD))[0] === SECTOR_MARK;
}

function isErased(partition: Partition, start: number, end: number): boolean {
  for (let at = start; at < end; at += PIECE) {
    const words = new Int32Array(partition.read(at, Math.min(PIECE, end - at)));
    for (let i = 0; i < words.length; i++) if (words[i] !== ERASED) return false;
  }
  return true;
}

function someSector(from: number, to: number, holds: (sector: number) => boolean): boolean {
  for (let sector = from; sector < to; sector++) if (holds(sector)) return true;
  return false;
}

/** True if it holds our log, whose place is the first so many `sectors`, or nothing. */
export function isLogOrBlank(partition: Partition, sectors: number): boolean {
  const size = partition.blockSize;
  const all = Math.floor(partition.byteLength / size);
  // Formatting for these leaves most sectors as they were, so our marks may still be there. SPIFFS erases them all.
  if (someSector(0, all, (sector) => isLittlefs(partition, sector) || isFat(partition, sector))) return false;
  // A log's other sectors may hold anything: an erasure that was cut short, or what was there before it.
  if (someSector(0, sectors, (sector) => isMarked(partition, sector))) return true;
  // A power cut may have left the very first mark in any state.
  if (!isErased(partition, WORD, sectors * size)) return false;
  // The rest may be megabytes, and is never written, so the start of each sector will do.
  return !someSector(sectors, all, (sector) => !isErased(partition, sector * size, sector * size + PIECE));
}
