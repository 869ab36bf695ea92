/**
 * Slots on raw NOR flash, as a log. A write appends an entry and then retires the one that it replaces. When blank
 * sectors run low, the one with the most waste has its live entries copied out, and is erased. Each step takes effect
 * by programming one word, so a power cut leaves every slot whole. The format is in docs/storage.md.
 */
import type { Checksum } from "./crc32.js";
import type { Storage } from "./records.js";

/** Addresses start at 0. Each `write` and `erase` says whether it worked. */
export interface Flash {
  readonly sectorSize: number;
  readonly sectors: number;
  read(address: number, target: Uint8Array, length: number): void;
  /** It can only clear bits. The address is a multiple of 4. */
  write(address: number, source: Uint8Array, length: number): boolean;
  erase(sector: number): boolean;
  /** As in `Storage`. */
  readonly crc32?: Checksum;
}

const WORD = 4;
const ERASED = -1;
const CLEARED = 0;

/** A sector starts with this word from the end of one erasure until just before the next. */
export const SECTOR_MARK = 0x4a475031;
const SECTOR_HEADER = WORD;

/** The words that start an entry. The tag has the slot in its high half and the length in its low. */
const TAG = 0;
const INVERTED_TAG = 1;
const COMMITTED = 2;
const RETIRED = 3;
const ENTRY_HEADER = 4 * WORD;

export const LONGEST_SLOT = 1024;
const MOST_SLOTS = 160;
/** Blank sectors that a write leaves alone, so that live entries can always be copied out of another. */
const RESERVE = 2;
/** Blank sectors that `tidy` works towards. */
const READY = 4;
export const FEWEST_SECTORS = 6;
/** An index entry holds an address in words, in 16 bits. */
const MOST_BYTES = 0x10000 * WORD;
const COPY_BYTES = 64;
const NOWHERE = -1;

function sizeOfEntry(length: number): number {
  return ENTRY_HEADER + WORD * Math.ceil(length / WORD);
}

export class FlashStorage implements Storage {
  /** It stays so until another sector is begun. */
  isTidy = false;
  readonly crc32: Checksum | undefined;
  private readonly flash: Flash;
  /** The index: the slots in use, and the address in words of each one's entry. */
  private readonly slots = new Uint16Array(MOST_SLOTS);
  private readonly entries = new Uint16Array(MOST_SLOTS);
  private count = 0;
  /** For each sector, the bytes that are spent, and those of them that are in live entries. */
  private readonly spent: Uint16Array;
  private readonly live: Uint16Array;
  private readonly bytes = new Uint8Array(COPY_BYTES);
  private readonly words = new Int32Array(this.bytes.buffer);
  /** The sector begun last. Searches go round from here, which spreads the wear. */
  private current = 0;

  /** It uses at most the first 256 KB, and takes over whatever else is there. */
  constructor(flash: Flash) {
    const sectors = Math.min(flash.sectors, Math.floor(MOST_BYTES / flash.sectorSize));
    if (!(sectors >= FEWEST_SECTORS && flash.sectorSize >= 2048 && flash.sectorSize <= 32768))
      throw new Error("flash storage needs at least 6 sectors, of 2 to 32 KB");
    this.flash = flash;
    this.crc32 = flash.crc32;
    this.spent = new Uint16Array(sectors);
    this.live = new Uint16Array(sectors);
    for (let sector = 0; sector < sectors; sector++) this.scan(sector);
  }

  read(slot: number, target: Uint8Array): number {
    const index = this.indexOf(slot);
    if (index === NOWHERE) return 0;
    const address = WORD * this.entries[index];
    const length = this.lengthAt(address);
    const wanted = Math.min(length, target.length);
    if (wanted > 0) this.flash.read(address + ENTRY_HEADER, target, wanted);
    return length;
  }

  write(slot: number, source: Uint8Array, length: number): boolean {
    if (length > LONGEST_SLOT || (this.count === MOST_SLOTS && this.indexOf(slot) === NOWHERE)) return false;
    const address = this.beginEntry(this.makeRoom(length), slot, length);
    if (address === NOWHERE) return false;
    if (length > 0 && !this.flash.write(address + ENTRY_HEADER, source, length)) return false;
    return this.commit(address, slot, length);
  }

  discard(slot: number): void {
    const index = this.indexOf(slot);
    if (index === NOWHERE) return;
    this.retire(WORD * this.entries[index]);
    this.count--;
    this.slots[index] = this.slots[this.count];
    this.entries[index] = this.entries[this.count];
  }

  /** @internal A copy, in no order. It allocates, so it is for start-up. */
  usedSlots(): Uint16Array {
    return new Uint16Array(new Uint16Array(this.slots.buffer, 0, this.count));
  }

  /** Erases one sector ahead of need. Call it when a pause does no harm, and `write` will seldom have to erase. */
  tidy(): void {
    if (this.isTidy) return;
    const worthwhile = this.blankSectors() < READY && this.wasteIn(this.mostWasteful()) >= this.flash.sectorSize / 2;
    this.isTidy = !(worthwhile && this.reclaim());
  }

  private scan(sector: number): void {
    const words = this.words;
    const size = this.flash.sectorSize;
    this.flash.read(sector * size, this.bytes, SECTOR_HEADER);
    let offset = words[0] === SECTOR_MARK ? SECTOR_HEADER : size;
    while (offset + ENTRY_HEADER <= size) {
      const address = sector * size + offset;
      this.flash.read(address, this.bytes, ENTRY_HEADER);
      const tag = words[TAG];
      if (tag === ERASED && words[INVERTED_TAG] === ERASED) break;
      // Nothing was written after a tag that was cut short.
      const sound = tag === ~words[INVERTED_TAG];
      offset += sizeOfEntry(sound ? tag & 0xffff : 0);
      if (sound && offset <= size && words[COMMITTED] !== ERASED && words[RETIRED] === ERASED)
        this.adopt(address, tag >>> 16, tag & 0xffff);
    }
    this.spent[sector] = Math.min(offset, size);
    if (offset > SECTOR_HEADER && offset + sizeOfEntry(LONGEST_SLOT) <= size) this.current = sector;
  }

  /** Makes an entry the slot's own. A power cut can leave a slot with two, and then either will do. */
  private adopt(address: number, slot: number, length: number): void {
    this.discard(slot);
    if (this.count === MOST_SLOTS) return;
    this.slots[this.count] = slot;
    this.entries[this.count] = address / WORD;
    this.count++;
    this.live[this.sectorOf(address)] += sizeOfEntry(length);
  }

  private retire(address: number): void {
    this.live[this.sectorOf(address)] -= sizeOfEntry(this.lengthAt(address));
    this.writeWord(address + WORD * RETIRED, CLEARED);
  }

  /** As `findRoom`, with as many erasures as it takes. A power cut may have eaten into the reserve, so that comes first. */
  private makeRoom(length: number): number {
    for (let tries = 2 * this.spent.length; tries > 0; tries--) {
      const sector = this.blankSectors() < RESERVE ? NOWHERE : this.findRoom(length, RESERVE);
      if (sector !== NOWHERE || !this.reclaim()) return sector;
    }
    return NOWHERE;
  }

  /** A sector with room for an entry, which leaves `reserve` sectors blank. One that is begun is preferred. */
  private findRoom(length: number, reserve: number): number {
    const spent = this.spent;
    const limit = this.flash.sectorSize - sizeOfEntry(length);
    let blank = NOWHERE;
    for (let step = 0; step < spent.length; step++) {
      const sector = (this.current + step) % spent.length;
      if (spent[sector] > limit) continue;
      if (spent[sector] > SECTOR_HEADER) return sector;
      if (blank === NOWHERE) blank = sector;
    }
    return this.blankSectors() > reserve ? blank : NOWHERE;
  }

  /** Writes the tag of a new entry, and gives the entry's address. */
  private beginEntry(sector: number, slot: number, length: number): number {
    if (sector === NOWHERE) return NOWHERE;
    const size = this.flash.sectorSize;
    const address = sector * size + this.spent[sector];
    if (this.spent[sector] === SECTOR_HEADER) {
      this.current = sector;
      this.isTidy = false;
    }
    this.words[TAG] = (slot << 16) | length;
    this.words[INVERTED_TAG] = ~this.words[TAG];
    const written = this.flash.write(address, this.bytes, 2 * WORD);
    // A scan would not get past a tag that is missing, so nothing may follow one.
    this.spent[sector] = written ? this.spent[sector] + sizeOfEntry(length) : size;
    return written ? address : NOWHERE;
  }

  private commit(address: number, slot: number, length: number): boolean {
    if (!this.writeWord(address + WORD * COMMITTED, CLEARED)) return false;
    this.adopt(address, slot, length);
    return true;
  }

  /** Makes one more sector blank, and says whether it could. */
  private reclaim(): boolean {
    const sector = this.mostWasteful();
    const size = this.flash.sectorSize;
    if (this.wasteIn(sector) === 0) return false;
    this.spent[sector] = size;
    // Moving an entry takes it to the end of the index, so the walk goes backwards.
    for (let index = this.count - 1; index >= 0; index--) {
      const address = WORD * this.entries[index];
      if (this.sectorOf(address) === sector && !this.move(address, this.slots[index])) return false;
    }
    // An erasure that is cut short could bring retired entries back, so the sector first loses its mark.
    this.writeWord(sector * size, CLEARED);
    if (!this.flash.erase(sector) || !this.writeWord(sector * size, SECTOR_MARK)) return false;
    this.spent[sector] = SECTOR_HEADER;
    return true;
  }

  private move(from: number, slot: number): boolean {
    const length = this.lengthAt(from);
    const to = this.beginEntry(this.findRoom(length, 0), slot, length);
    if (to === NOWHERE) return false;
    for (let done = 0; done < length; done += COPY_BYTES) {
      const piece = Math.min(COPY_BYTES, length - done);
      this.flash.read(from + ENTRY_HEADER + done, this.bytes, piece);
      if (!this.flash.write(to + ENTRY_HEADER + done, this.bytes, piece)) return false;
    }
    return this.commit(to, slot, length);
  }

  private mostWasteful(): number {
    const sectors = this.spent.length;
    let worst = this.current;
    for (let step = 1; step < sectors; step++) {
      const sector = (this.current + step) % sectors;
      if (this.wasteIn(sector) > this.wasteIn(worst)) worst = sector;
    }
    return worst;
  }

  private wasteIn(sector: number): number {
    return this.spent[sector] - SECTOR_HEADER - this.live[sector];
  }

  private blankSectors(): number {
    const spent = this.spent;
    let count = 0;
    for (let at = spent.indexOf(SECTOR_HEADER); at >= 0; at = spent.indexOf(SECTOR_HEADER, at + 1)) count++;
    return count;
  }

  private indexOf(slot: number): number {
    const slots = this.slots;
    for (let index = this.count - 1; index >= 0; index--) if (slots[index] === slot) return index;
    return NOWHERE;
  }

  private sectorOf(address: number): number {
    return Math.floor(address / this.flash.sectorSize);
  }

  private lengthAt(address: number): number {
    this.flash.read(address, this.bytes, WORD);
    return this.words[TAG] & 0xffff;
  }

  private writeWord(address: number, value: number): boolean {
    this.words[0] = value;
    return this.flash.write(address, this.bytes, WORD);
  }
}
