/** Two of the binary messages that a CASIC puts between its sentences, laid out as a real L76K's are. */
import type { Epoch } from "../module/epoch.js";

const SYNC = [0xba, 0xce];
const NAVIGATION = 0x01;
const DOP = 0x01;
const TIME_UTC = 0x10;

const bytesIn = (array: Uint16Array | Uint32Array | Float32Array): number[] => [...new Uint8Array(array.buffer)];
const u16 = (...values: number[]): number[] => bytesIn(Uint16Array.from(values));
const u32 = (...values: number[]): number[] => bytesIn(Uint32Array.from(values));
const f32 = (...values: number[]): number[] => bytesIn(Float32Array.from(values));

/** The check is the sum of the 32-bit words after the sync bytes. */
function frame(id: number, payload: number[]): Uint8Array {
  const checked = Uint8Array.from([...u16(payload.length), NAVIGATION, id, ...payload]);
  const sum = new Uint32Array(checked.buffer).reduce((total, word) => total + word, 0);
  return Uint8Array.from([...SYNC, ...checked, ...u32(sum)]);
}

/** `runTime` is the milliseconds since it started. */
export function binaryFramesOf({ dilution, calendar, millisecond, timeKnown }: Epoch, runTime: number): Uint8Array[] {
  const { pdop, hdop, vdop, tdop } = dilution;
  const { year, month, day, hour, minute, second } = calendar;
  const northAndEast = [hdop / Math.SQRT2, hdop / Math.SQRT2];
  const dops = [pdop, hdop, vdop, ...northAndEast, tdop].map((dop) => dop || 0);
  const errors = f32(0, 0);
  const validity = timeKnown ? [7, 0, 3] : [0, 0, 0];
  return [
    frame(DOP, [...u32(runTime), ...f32(...dops)]),
    frame(TIME_UTC, [
      ...u32(runTime),
      ...errors,
      ...u16(millisecond, year),
      month,
      day,
      hour,
      minute,
      second,
      ...validity,
    ]),
  ];
}
