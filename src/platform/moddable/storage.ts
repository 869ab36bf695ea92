/** `jupiter-gps/moddable-storage`: the best storage that the board has: raw flash, or else Preference. */
import boardFlash from "jupiter-gps/board-flash";
import Preference from "preference";
import { FlashStorage, LONGEST_SLOT } from "../../core/storage/flash-storage.js";
import type { Storage } from "../../core/storage/records.js";
import { forgetMoveBack, hasMovedBack, moveBack } from "./move-back.js";
import { buffersIn } from "./preference-sector.js";
import { DOMAIN, PreferenceStorage, readPieces } from "./preference-storage.js";

export interface StorageOptions {
  /** False keeps the records in Preference, and leaves the flash alone. */
  flash?: boolean;
  /** As for `PreferenceStorage`. */
  pieceBytes?: number;
}

/** No record has this slot. It is written once all that Preference held has been copied. */
const CARRIED_OVER = 0xfff0;
const FIRST_ERASURES = 4;
const FIRST_PIECE = ".0";

/** Copies every slot from Preference, which is left as it is. After a power cut it starts again. */
function carryOver(storage: Storage): void {
  const bytes = new Uint8Array(LONGEST_SLOT);
  const sector = boardFlash.preferenceSector?.();
  const buffers = sector && buffersIn(sector, DOMAIN);
  const names = buffers ? [...buffers.keys()] : Preference.keys(DOMAIN);
  const valueOf = (name: string): unknown => (buffers ? buffers.get(name) : Preference.get(DOMAIN, name));
  for (const name of names.filter((one) => one.endsWith(FIRST_PIECE))) {
    const slot = parseInt(name, 10);
    // Pieces of any size are joined, and a slot that flash has already is the newer.
    if (!(slot < CARRIED_OVER) || storage.read(slot, bytes) > 0) continue;
    const length = readPieces(valueOf, 1, slot, bytes);
    if (length <= LONGEST_SLOT && !storage.write(slot, bytes, length)) return;
  }
  storage.write(CARRIED_OVER, bytes.fill(0), 1);
}

export function openStorage({ flash: wanted = true, pieceBytes }: StorageOptions = {}): Storage {
  const flash = wanted ? boardFlash.open() : undefined;
  const preference = new PreferenceStorage(DOMAIN, pieceBytes);
  if (!flash) return preference;
  const tenure = boardFlash.tenure?.(flash) ?? "ours";
  if (tenure !== "ours") {
    moveBack(flash, preference, tenure === "given up");
    return preference;
  }
  const storage = new FlashStorage(flash);
  if (hasMovedBack(preference) && storage.usedSlots().length > 0) return preference;
  forgetMoveBack(preference);
  if (storage.read(CARRIED_OVER, new Uint8Array(1)) === 0) carryOver(storage);
  // Nothing is listening yet, so this is the best time for erasures.
  for (let i = 0; i < FIRST_ERASURES; i++) storage.tidy();
  return storage;
}
