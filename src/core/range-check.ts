/** Range checks for generated setters. A bad value marks the writer, whose `send` then refuses the message. */

export const SENT = 0;
/** A field was given a value that it cannot hold. */
export const OUT_OF_RANGE = 1;
/** The transmit ring has no room for the whole message. Nothing was written. */
export const NO_ROOM = 2;
/** A Jupiter frame's checksum would trip the firmware bug, and it has no word that may be changed. */
export const UNSAFE_CHECKSUM = 3;
export type SendResult = typeof SENT | typeof OUT_OF_RANGE | typeof NO_ROOM | typeof UNSAFE_CHECKSUM;

/** Just inside what a 32-bit float holds. */
export const LARGEST = 3.4e38;

export interface Checked {
  outOfRange: boolean;
}

export function only(writer: Checked, value: number, allowed: boolean): number {
  if (allowed) return value;
  writer.outOfRange = true;
  return 0;
}

export function real(writer: Checked, value: number, min: number, max: number): number {
  return only(writer, value, value >= min && value <= max);
}

export function rounded(writer: Checked, value: number, min: number, max: number): number {
  return real(writer, Math.floor(value + 0.5), min, max);
}

export function whole(writer: Checked, value: number, min: number, max: number): number {
  return real(writer, value % 1 === 0 ? value : NaN, min, max);
}

export function index(writer: Checked, value: number, count: number): boolean {
  return whole(writer, value, 0, count - 1) === value;
}
