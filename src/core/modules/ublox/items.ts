/** The values of a u-blox that we read and write, each with its place in both ways of setting. Sets of them are bits. */

export const MEASUREMENT_INTERVAL = 0;
export const MEASUREMENTS = 1;
export const MODEL = 2;
export const ELEVATION_MASK = 3;
export const BAUD = 4;
/** The rest are how often a message is sent. The sentences come first, in the order of ../kinds.ts. */
export const FIRST_MESSAGE = 5;
export const GSV = 11;
/** Whether the port sends NMEA at all. It follows the sentences, so that they are written before it. */
export const NMEA_OUT = 12;
export const SAT = 13;
export const SVINFO = 14;
export const PVT = 15;
export const SOL = 16;
export const POSLLH = 17;
export const VELNED = 18;
export const TIMEUTC = 19;
export const DOP = 20;
export const TIMEGPS = 21;
export const TIME_PULSE = 22;
export const ITEMS = 23;

export const INTERVAL_ITEMS = (1 << MEASUREMENT_INTERVAL) | (1 << MEASUREMENTS);
export const NMEA_ITEMS = (1 << (NMEA_OUT + 1)) - (1 << FIRST_MESSAGE);
export const UBX_ITEMS = (1 << ITEMS) - (1 << SAT);
export const OLD_FIX_ITEMS = (1 << SOL) | (1 << POSLLH) | (1 << VELNED) | (1 << TIMEUTC);

export const UART1 = 1;
export const UART2 = 2;
export const USB = 3;

/** For each item: its message's class and ID, and its key on UART1. 0 is none. */
// prettier-ignore
const TABLE = /*#__PURE__*/ new Uint32Array([
  0,      0x30210001, // MEASUREMENT_INTERVAL
  0,      0x30210002, // MEASUREMENTS
  0,      0x20110021, // MODEL
  0,      0x201100a4, // ELEVATION_MASK
  0,      0x40520001, // BAUD
  0xf000, 0x209100bb, // GGA
  0xf001, 0x209100ca, // GLL
  0xf002, 0x209100c0, // GSA
  0xf004, 0x209100ac, // RMC
  0xf005, 0x209100b1, // VTG
  0xf008, 0x209100d9, // ZDA
  0xf003, 0x209100c5, // GSV
  0,      0x10740002, // NMEA_OUT
  0x0135, 0x20910016, // SAT
  0x0130, 0,          // SVINFO
  0x0107, 0x20910007, // PVT
  0x0106, 0,          // SOL
  0x0102, 0,          // POSLLH
  0x0112, 0,          // VELNED
  0x0121, 0,          // TIMEUTC
  0x0104, 0x20910039, // DOP
  0x0120, 0x20910048, // TIMEGPS
  0x0d01, 0x2091017e, // TIME_PULSE
]);

export function messageOf(item: number): number {
  return TABLE[2 * item];
}

/** The key for a port, or 0 where we know none. The keys of a message's rate are in the order of the ports. */
export function keyOf(item: number, port: number): number {
  const key = TABLE[2 * item + 1];
  if (key === 0 || port === UART1 || item < BAUD) return key;
  return messageOf(item) > 0 && port !== UART2 ? key + port - UART1 : 0;
}
