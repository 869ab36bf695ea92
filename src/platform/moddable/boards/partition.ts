/** The SDK's partition called "storage", as our `Flash`. */
import Partition from "flash";
import config from "mc/config";
import type { Flash } from "../../../core/storage/flash-storage.js";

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

/** Undefined if there is none, or if it is the product's: a firmware with the SDK's `file` has its files there. */
export function openPartition(): Flash | undefined {
  if (config.file) return undefined;
  try {
    const partition = new Partition("storage");
    return partition.byteLength > 0 ? new PartitionFlash(partition) : undefined;
  } catch {
    return undefined;
  }
}
