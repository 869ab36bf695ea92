/** The part of `jupiter-gps/kit` that a protocol is written with. */
export { NO_FRAME, WAIT } from "./protocol.js";
export type { Counters, DecoderParts, Framer, Message, Protocol, Reader } from "./protocol.js";
export type { ReceiveRing } from "./receive-ring.js";
export { NO_ROOM, OUT_OF_RANGE, SENT, type SendResult } from "./range-check.js";
export type { TransmitRing } from "./transmit-ring.js";

export type { Clock } from "./navigation/clock.js";
export { clearFix, FIX_2D, FIX_3D, NO_FIX, type Fix } from "./navigation/fix.js";
export type { Leader, Output } from "./navigation/output.js";
export { clearSky, satelliteIndex, type Sky } from "./navigation/sky.js";
export type { TimeMark } from "./navigation/time-mark.js";
