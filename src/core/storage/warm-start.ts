/** Stands in for a receiver's backup battery: saves what it has learnt now and then, and gives it back after power-up. */
import type { Message } from "../protocol.js";
import { NAVIGATING } from "../receiver/codes.js";
import type { Receiver } from "../receiver/receiver.js";
import { OWN } from "../receiver/requests/request.js";
import type { Memory, MemoryFactory } from "./memory.js";
import { Records, type Storage } from "./records.js";
import { ANY_UNIT, Restoring } from "./restoring.js";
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

/** After a fix, the receiver needs this long for the ephemerides of the other satellites. */
const SETTLING = 60000;
/** How often to look whether anything is due to be saved. */
const REVIEW = 900000;

export class WarmStart {
  /** What the last save and restore covered. Bit 0 oscillator, 1 position and time, 2 almanac, 3 models, 4 ephemerides. */
  saved = 0;
  restored = 0;
  private readonly receiver: Receiver;
  /** @internal */
  readonly records: Records;
  /** @internal */
  readonly unit: number;
  private readonly manual: boolean;
  private readonly memories: Memory[] = [];
  private readonly saving: Saving;
  private readonly restoring: Restoring;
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
    this.saving = new Saving(this, receiver);
    this.restoring = new Restoring(this, receiver);
    receiver.attach(this);
  }

  /** UTC from the host's own clock. Until it is known, from this or from a fix, time and ephemerides are left out. */
  setTime(time: number): void {
    this.offset = time - this.receiver.now;
  }

  /** Saves all there is. Like the receiver's requests, it gives a ticket. UNSUPPORTED means that there was nothing. */
  save(): number {
    return this.receiver.queue.add(this.saving);
  }

  /** With `anyUnit`, oscillator data go back whichever board they came from. */
  restore(anyUnit = false): number {
    return this.receiver.queue.add(this.restoring, OWN, anyUnit ? ANY_UNIT : NaN);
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
  beginSaving(): void {
    this.saved = 0;
  }

  /** @internal */
  noteSaved(section: number): void {
    this.saved |= 1 << section;
  }

  /** @internal */
  beginRestoring(): void {
    this.restored = 0;
  }

  /** @internal */
  noteRestored(section: number): void {
    this.restored |= 1 << section;
  }

  /** @internal */
  tick(): void {
    const { now, state, queue, link } = this.receiver;
    if (state !== NAVIGATING && this.saveAt < now + SETTLING) this.saveAt = now + SETTLING;
    if ((!this.needed && now < this.saveAt) || queue.job || this.manual || !link.isOpen) return;
    if (!this.needed) {
      this.saveAt = now + REVIEW;
      queue.start(this.saving);
    } else if (state !== NAVIGATING) queue.start(this.restoring);
    this.needed = false;
  }

  /** @internal */
  heard(message: Message): void {
    const { state, fix, queue } = this.receiver;
    if (queue.job === this.saving) this.saving.heard(message);
    else if (queue.job === this.restoring) this.restoring.heard(message);
    if (state === NAVIGATING && fix.time > 0) this.offset = fix.time - this.receiver.fixedAt;
  }

  /** @internal */
  started(asked: boolean): void {
    // Whoever asked for a cold start wants one.
    this.needed = !asked;
    this.saveAt = this.receiver.now + SETTLING;
  }
}
