/** The part of `jupiter-gps/kit` that a protocol is written with. */
export { NO_FRAME, WAIT } from "./protocol.js";
export type { Counters, DecoderParts, Framer, Message, Protocol, Reader } from "./protocol.js";
export type { ReceiveRing } from "./receive-ring.js";
export { NO_ROOM, OUT_OF_RANGE, SENT, type SendResult } from "./range-check.js";
export type { TransmitRing } from "./transmit-ring.js";

export { midnight } from "./navigation/calendar.js";
export type { Clock } from "./navigation/clock.js";
export { clearFix, clearSolution, Fix, FIX_2D, FIX_3D, NO_FIX } from "./navigation/fix.js";
export { AUTONOMOUS, DEAD_RECKONED, DIFFERENTIAL, RTK_FIXED, RTK_FLOAT, SURVEYED } from "./navigation/fix.js";
export { fromEcef, type Vector } from "./navigation/geodesy.js";
export type { Leader, Output } from "./navigation/output.js";
export { clearSky, satelliteIndex, type Sky } from "./navigation/sky.js";
export type { TimeMark } from "./navigation/time-mark.js";
