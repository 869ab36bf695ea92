/** The SDK's partition called "storage", as our `Flash`. */
import Partition from "flash";
import config from "mc/config";
import Modules from "modules";
import type { Flash } from "../../../core/storage/flash-storage.js";
import type { Tenure } from "./board.js";
import { isLogOrBlank } from "./partition-contents.js";

const NAME = "storage";
const FILE_SYSTEMS = Object.freeze(["file", "embedded:storage/files"]);
/** More would only make the start slower. */
const MOST_SECTORS = 32;

class PartitionFlash implements Flash {
  readonly sectorSize: number;
  readonly sectors: number;

  constructor(private readonly partition: Partition) {
    this.sectorSize = partition.blockSize;
    this.sectors = Math.min(MOST_SECTORS, Math.floor(partition.byteLength / this.sectorSize));
  }

  read(address: number, target: Uint8Array, length: number): void {
    target.set(new Uint8Array(this.partition.read(address, length)));
  }

  write(address: number, source: Uint8Array, length: number): boolean {
    try {
      this.partition.write(address, length, source);
      return true;
    } catch {
      return false;
    }
  }

  erase(sector: number): boolean {
    try {
      this.partition.erase(sector);
      return true;
    } catch {
      return false;
    }
  }
}

/** Undefined if there is none. */
export function openPartition(): Flash | undefined {
  try {
    const partition = new Partition(NAME);
    return partition.byteLength > 0 ? new PartitionFlash(partition) : undefined;
  } catch {
    return undefined;
  }
}

/** The SDK's file systems format the partition when they are first used, so it is theirs even while it is blank. */
export function tenureOfPartition({ sectors }: Flash): Tenure {
  if (config.file) return "given up";
  if (FILE_SYSTEMS.some((specifier) => Modules.has(specifier))) return "taken";
  return isLogOrBlank(new Partition(NAME), sectors) ? "ours" : "taken";
}
