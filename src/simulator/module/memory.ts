/** A module's settings: in RAM, where commands put them, and in flash, from where they come at power-up. */
import type { Faults } from "../world.js";

/** A make adds its own, and each message's divisor is under the message's name. */
export interface Settings {
  baud: number;
  /** In milliseconds. */
  interval: number;
  elevationMask: number;
  platform: number;
  [name: string]: number;
}

export type Changes = Record<string, number>;

export class Memory {
  saved: Settings;
  /** What the module says when it is asked, and what it does. Only empty promises set them apart. */
  stated: Settings;
  inForce: Settings;

  constructor(
    readonly factory: Readonly<Settings>,
    private readonly faults: Faults,
  ) {
    this.saved = this.stated = this.inForce = factory;
  }

  write(changes: Changes): void {
    this.stated = { ...this.stated, ...changes };
    if (!this.faults.emptyPromises) this.inForce = { ...this.inForce, ...changes };
  }

  save(changes: Changes): void {
    if (!this.faults.emptyPromises) this.saved = { ...this.saved, ...changes };
  }

  /** As at power-up. */
  load(): void {
    this.stated = this.inForce = this.saved;
  }

  erase(): void {
    if (!this.faults.emptyPromises) this.saved = this.factory;
  }
}
