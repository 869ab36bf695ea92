/** What a receiver says of itself. Unknown is NaN. */

export class Identity {
  /** One of the MAKE_ codes, or 0 for any other. */
  make = 0;
  /** As in 1.83. Of a u-blox, it is the version of the protocol. */
  version = NaN;
  /** Of the firmware, as yyyymmdd. */
  date = NaN;
  channels = NaN;
}

export function clearIdentity(identity: Identity): void {
  identity.make = 0;
  identity.version = NaN;
  identity.date = NaN;
  identity.channels = NaN;
}

/** Bits of `Health.testFailures`. */
export const SIGNAL_PROCESSOR_FAILED = 0x10;
export const ANTENNA_FAILED = 0x40;
export const OSCILLATOR_FAILED = 0x80;
/** A Jupiter tests the parts of the first six bits. */
export const JUPITER_PARTS = 6;

export class Health {
  /** The last built-in test. Bit 0 ROM, 1 RAM, 2 EEPROM, 3 dual-port RAM, 4 signal processor, 5 clock, 6 antenna, 7 oscillator. */
  testFailures = NaN;
  /** Only a Trimble receiver says these. */
  antennaFault = false;
  almanacComplete = false;
  /** Firmware errors so far, and the last one's class, number and address. */
  errors = 0;
  errorKind = NaN;
  errorCode = NaN;
  errorAddress = NaN;
}

/** A date as yyyymmdd, from a year of two digits. */
export function firmwareDate(year: number, month: number, day: number): number {
  const century = year < 80 ? 2000 : 1900;
  return (century + year) * 10000 + month * 100 + day;
}

export function noteError(health: Health, kind: number, code: number, address: number): void {
  health.errors++;
  health.errorKind = kind;
  health.errorCode = code;
  health.errorAddress = address;
}

export interface LinkCounters {
  /** Settings of the port that were tried. */
  linesTried: number;
  losses: number;
  restarts: number;
  /** Groups of settings that were written. */
  writes: number;
}
