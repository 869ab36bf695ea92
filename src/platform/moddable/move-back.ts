/** Brings the records back to Preference from a log whose flash has become a file system's. The flash is only read. */
import Preference from "preference";
import { FEWEST_SECTORS, FlashStorage, LONGEST_SLOT, type Flash } from "../../core/storage/flash-storage.js";
import { DOMAIN, type PreferenceStorage } from "./preference-storage.js";

/**
 * No record has these slots of Preference. The move is over when MOVED is there and MOVING is not, so its last step is
 * a deletion, which a full Preference still allows. RESERVE keeps room for replacing a record of the track afterwards.
 */
const MOVED = 0xfff1;
const MOVING = 0xfff2;
const RESERVE = 0xfff3;
const RESERVE_BYTES = 640;

/** The slots below this are warm start's and the last line's, which are filled again. Above the last, none is a record's. */
const FIRST_OWNERS_SLOT = 32;
const LAST_SLOT = 0xffef;

const has = (preference: PreferenceStorage, slot: number): boolean => preference.read(slot, new Uint8Array(1)) > 0;
const note = (preference: PreferenceStorage, slot: number): boolean => preference.write(slot, new Uint8Array(1), 1);

/** Preference may be too small for all, so settings, waypoints, routes and the track go first, as their slots do. */
function slotsByWorth(log: FlashStorage): number[] {
  const worth = (slot: number): number => (slot < FIRST_OWNERS_SLOT ? LAST_SLOT + slot : slot);
  const slots = Array.from(log.usedSlots()).filter((slot) => slot <= LAST_SLOT);
  return slots.sort((one, other) => worth(one) - worth(other));
}

function openForReading(flash: Flash): FlashStorage {
  const refuse = (): boolean => false;
  const { sectorSize, sectors } = flash;
  return new FlashStorage({ sectorSize, sectors, read: flash.read.bind(flash), write: refuse, erase: refuse });
}

function copy(log: FlashStorage, slots: readonly number[], preference: PreferenceStorage): void {
  const bytes = new Uint8Array(LONGEST_SLOT);
  // Preference may hold a record as it was before the move to flash, in either of its two slots.
  for (const slot of slots) {
    preference.discard(slot);
    preference.discard(slot ^ 1);
  }
  preference.write(RESERVE, bytes, RESERVE_BYTES);
  for (const slot of slots) preference.write(slot, bytes, Math.min(LONGEST_SLOT, log.read(slot, bytes)));
  preference.discard(RESERVE);
}

/** Preference is then newer than any log that the flash still holds. */
export const hasMovedBack = (preference: PreferenceStorage): boolean =>
  has(preference, MOVED) && !has(preference, MOVING);

export function forgetMoveBack(preference: PreferenceStorage): void {
  preference.discard(MOVED);
  preference.discard(MOVING);
}

/** It is done once. After a power cut it starts again. With `keepsOwn`, a Preference that has records is left so. */
export function moveBack(flash: Flash, preference: PreferenceStorage, keepsOwn: boolean): void {
  if (hasMovedBack(preference) || flash.sectors < FEWEST_SECTORS) return;
  const log = openForReading(flash);
  const slots = slotsByWorth(log);
  if (slots.length === 0) return;
  if (keepsOwn && !has(preference, MOVING) && Preference.keys(DOMAIN).length > 0) {
    note(preference, MOVED);
    return;
  }
  // Without the notes, every start would put these records over newer ones.
  if (note(preference, MOVING) && note(preference, MOVED)) copy(log, slots, preference);
  preference.discard(MOVING);
}
