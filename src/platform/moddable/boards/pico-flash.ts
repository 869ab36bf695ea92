/** On the Pico the SDK offers no raw flash, so native/pico-flash.c does, in a region that nothing else uses. */
import { crc32, erase, isShared, read, sectors as countSectors, write } from "jupiter-gps/native/pico-flash";
import preferenceSector from "jupiter-gps/native/preference-sector";
import type { Flash } from "../../../core/storage/flash-storage.js";
import type { BoardFlash } from "./board.js";

function open(): Flash | undefined {
  const sectors = countSectors();
  return sectors > 0 ? { sectorSize: 4096, sectors, read, write, erase, crc32 } : undefined;
}

const flash: BoardFlash = Object.freeze({ open, tenure: () => (isShared() ? "taken" : "ours"), preferenceSector });

export default flash;
