export { Decoder, type Counters, type DecoderCallbacks, type DecoderOptions } from "./decoder.js";
export type { Message, Protocol } from "./protocol.js";
export { NO_ROOM, OUT_OF_RANGE, SENT, UNSAFE_CHECKSUM, type SendResult } from "./range-check.js";
export { TransmitRing } from "./transmit-ring.js";

export { Fix, FIX_2D, FIX_3D, NO_FIX } from "./navigation/fix.js";
export type { Sky } from "./navigation/sky.js";
export type { TimeMark } from "./navigation/time-mark.js";

export { ACK, CONNECT, DISCONNECT, IDENTIFIER, isJupiter, LOG, NAK, QUERY, REQUEST } from "./jupiter/frame.js";
export type { JupiterFrame } from "./jupiter/frame.js";
export { jupiter } from "./jupiter/reader.js";
export { JupiterWriter } from "./jupiter/writer.js";
