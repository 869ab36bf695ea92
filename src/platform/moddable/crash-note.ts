/**
 * What one run of the firmware leaves for the next, to say how it ended. On a board with a watchdog of ours, the note is in
 * RAM that outlasts a restart. On the others it is put in Preference when the run fails, and taken out at the next start.
 */
import watchdog from "jupiter-gps/native/watchdog";
import Preference from "preference";
import { FAULT, HUNG, OUT_OF_MEMORY, type Failure } from "../../handheld/failure.js";
import { MARKS, NOBODY } from "../../handheld/views.js";

/** native/watchdog.c */
export interface Watchdog {
  /** Gives how the last run ended: POWER_ON, BITTEN or RESTARTED. */
  beginRun(): number;
  /** The RAM that outlasts a restart. */
  note(): ArrayBuffer;
  /** From now on the board restarts unless it is fed within so many milliseconds. */
  start(milliseconds: number): void;
  feed(): void;
  stop(): void;
}

const POWER_ON = 0;
const BITTEN = 1;
const RESTARTED = 2;

/** The bytes of a note. The handheld keeps the first up to date itself. The message is Latin-1, and ends at a zero. */
const CULPRIT = 0;
const CAUSE = 1;
const FALSE_STARTS = 2;
const IS_SUSPECT = 3;
const CULPRITS = 4;
const MESSAGE = 12;
/** As a culprit: the product's code, before it has called `startHandheld`. */
export const BEFORE_START = 255;
/** In place of a cause. */
const UNSAID = 255;
const LAST_LATIN = 255;
const UNKNOWN_LETTER = "?".charCodeAt(0);

/** Apart from the records' domain, since all of that is carried over to flash. */
const DOMAIN = "jupiter-gps-run";
const KEY = "note";
/** The most that every board's Preference reads back. */
const PREFERENCE_BYTES = 61;

export class CrashNote {
  readonly bytes: Uint8Array = new Uint8Array(watchdog ? watchdog.note() : new ArrayBuffer(PREFERENCE_BYTES));

  /** The starts in a row, this one included, that have not been seen to work. */
  get falseStarts(): number {
    return this.bytes[FALSE_STARTS];
  }

  /** Begins this run's note, and gives what ended the last run, unless that was the power. */
  open(): Failure | undefined {
    const { bytes } = this;
    const reset = watchdog ? watchdog.beginRun() : this.recall();
    const failure = reset === POWER_ON ? undefined : this.read(reset);
    const culprits = failure?.culprits ?? [];
    // A start that leaves out one more page is not the same start again.
    const isSameAgain = failure && culprits.every((whose) => this.isListed(whose));
    const falseStarts = isSameAgain ? bytes[FALSE_STARTS] + 1 : 1;
    bytes.fill(0);
    bytes[CULPRIT] = BEFORE_START;
    bytes[CAUSE] = UNSAID;
    bytes[FALSE_STARTS] = falseStarts;
    bytes[IS_SUSPECT] = failure ? 1 : 0;
    bytes.set(culprits, CULPRITS);
    return failure;
  }

  /** From here on the handheld says whose code is running. */
  start(): void {
    this.bytes[CULPRIT] = NOBODY;
  }

  /** This allocates nothing. */
  writeLackOfMemory(): void {
    this.bytes[CAUSE] = OUT_OF_MEMORY;
    this.bytes[MESSAGE] = 0;
  }

  writeFault(message: string): void {
    const { bytes } = this;
    const length = Math.min(message.length, bytes.length - MESSAGE - 1);
    bytes[CAUSE] = FAULT;
    for (let i = 0; i < length; i++) {
      const code = message.charCodeAt(i);
      bytes[MESSAGE + i] = code > 0 && code <= LAST_LATIN ? code : UNKNOWN_LETTER;
    }
    bytes[MESSAGE + length] = 0;
  }

  /** The board is about to restart. */
  keep(): void {
    try {
      if (!watchdog) Preference.set(DOMAIN, KEY, this.bytes.buffer as ArrayBuffer);
    } catch {
      // Preference is full, and the failure that is being noted matters more than this one.
    }
  }

  /** The run goes on after all. */
  withdraw(): void {
    if (!watchdog && this.bytes[CAUSE] !== UNSAID) Preference.delete(DOMAIN, KEY);
    this.bytes[CAUSE] = UNSAID;
    this.bytes[MESSAGE] = 0;
  }

  /** This start has worked. */
  acquit(): void {
    this.bytes[FALSE_STARTS] = 0;
  }

  /** This run has lasted, so a failure is no longer a repeated one. */
  trust(): void {
    this.bytes[IS_SUSPECT] = 0;
  }

  private isListed(culprit: number): boolean {
    return this.bytes.subarray(CULPRITS, MESSAGE).includes(culprit);
  }

  private read(reset: number): Failure {
    const { bytes } = this;
    const unsaid = reset === BITTEN ? HUNG : FAULT;
    let message = "";
    for (let at = MESSAGE; at < bytes.length && bytes[at] !== 0; at++) message += String.fromCharCode(bytes[at]);
    const culprit = bytes[CULPRIT];
    const culprits = Array.from(bytes.subarray(CULPRITS, MESSAGE)).filter((whose) => whose !== NOBODY);
    const canBeLeftOut = culprit !== NOBODY && culprit <= MARKS && culprits.length < MESSAGE - CULPRITS;
    if (canBeLeftOut && !this.isListed(culprit)) culprits.push(culprit);
    const cause = bytes[CAUSE] === UNSAID ? unsaid : bytes[CAUSE];
    return { cause, message, culprit, culprits, isRepeated: bytes[IS_SUSPECT] === 1 };
  }

  private recall(): number {
    const stored: unknown = Preference.get(DOMAIN, KEY);
    if (!(stored instanceof ArrayBuffer) || stored.byteLength !== PREFERENCE_BYTES) return POWER_ON;
    this.bytes.set(new Uint8Array(stored));
    Preference.delete(DOMAIN, KEY);
    return RESTARTED;
  }
}
