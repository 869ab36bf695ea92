/** What a receiver says of itself. Unknown is NaN. */

export class Identity {
  /** MAKE_JUPITER or MAKE_TRIMBLE, or 0 for any other that speaks NMEA. */
  make = 0;
  /** As in 1.83. */
  version = NaN;
  /** Of the firmware, as yyyymmdd. */
  date = NaN;
  channels = NaN;
}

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
