/** Stands in for a receiver's backup battery: saves what it has learnt now and then, and gives it back after power-up. */
import type { Message } from "../protocol.js";
import { NAVIGATING, SEARCHING } from "../receiver/codes.js";
import type { Receiver } from "../receiver/receiver.js";
import type { Memory, MemoryFactory } from "./memory.js";
import { Records, type Storage } from "./records.js";
import { Restoring } from "./restoring.js";
import { Saving } from "./saving.js";
import { LARGEST_CONTENT } from "./warm-records.js";

export interface WarmStartOptions {
  storage: Storage;
  /** Any of `jupiterMemory` and `tsipMemory`. Other receivers get only their position and time. */
  memories: readonly MemoryFactory[];
  /** A number of 32 bits, not 0, for this one board. Without it, oscillator data are given back only when asked. */
  unit?: number;
  /** Saves and restores only when asked. */
  manual?: boolean;
}

/** No request of a driver has this kind. */
const KIND = 16;
/** After a fix, the receiver needs this long for the ephemerides of the other satellites. */
const SETTLING = 60000;
/** How often to look whether anything is due to be saved. */
const REVIEW = 900000;

export class WarmStart {
  /** What the last save and restore covered. Bit 0 oscillator, 1 position and time, 2 almanac, 3 models, 4 ephemerides. */
  saved = 0;
  restored = 0;
  /** @internal */
  readonly receiver: Receiver;
  /** @internal */
  readonly records: Records;
  /** @internal */
  readonly unit: number;
  private readonly manual: boolean;
  private readonly memories: Memory[] = [];
  private readonly saving: Saving = new Saving(this);
  private readonly restoring: Restoring = new Restoring(this);
  /** UTC less the receiver's `now`. */
  private offset = NaN;
  private needed = false;
  private saveAt = 0;

  constructor(receiver: Receiver, options: WarmStartOptions) {
    this.receiver = receiver;
    this.records = new Records(options.storage, LARGEST_CONTENT);
    this.unit = (options.unit ?? 0) >>> 0;
    this.manual = options.manual === true;
    for (let i = 0; i < options.memories.length; i++) this.memories[i] = options.memories[i](receiver);
    receiver.companions.push(this);
  }

  /** UTC from the host's own clock. Until it is known, from this or from a fix, time and ephemerides are left out. */
  setTime(time: number): void {
    this.offset = time - this.receiver.now;
  }

  /** Saves all there is. Like the receiver's requests, it gives a ticket. UNSUPPORTED means that there was nothing. */
  save(): number {
    return this.receiver.queue.add(this.saving, KIND);
  }

  /** With `anyUnit`, oscillator data go back whichever board they came from. */
  restore(anyUnit = false): number {
    return this.receiver.queue.add(this.restoring, KIND, +anyUnit);
  }

  /** @internal */
  time(): number {
    return this.receiver.now + this.offset;
  }

  /** @internal */
  memory(): Memory | undefined {
    for (let i = 0; i < this.memories.length; i++) if (this.memories[i].isPresent()) return this.memories[i];
    return undefined;
  }

  /** @internal */
  tick(): void {
    const { now, state, queue } = this.receiver;
    if (state !== NAVIGATING && this.saveAt < now + SETTLING) this.saveAt = now + SETTLING;
    if ((!this.needed && now < this.saveAt) || queue.job || this.manual || state === SEARCHING) return;
    if (!this.needed) {
      this.saveAt = now + REVIEW;
      queue.start(this.saving, KIND);
    } else if (state !== NAVIGATING) queue.start(this.restoring, KIND);
    this.needed = false;
  }

  /** @internal */
  heard(message: Message): void {
    const { state, fix, queue, freshness } = this.receiver;
    if (queue.job === this.saving) this.saving.heard(message);
    else if (queue.job === this.restoring) this.restoring.heard(message);
    if (state === NAVIGATING && fix.time > 0) this.offset = fix.time - freshness.at;
  }

  /** @internal */
  started(asked: boolean): void {
    // Whoever asked for a cold start wants one.
    this.needed = !asked;
    this.saveAt = this.receiver.now + SETTLING;
  }
}
