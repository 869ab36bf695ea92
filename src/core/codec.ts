/** The part of the package that only reads and writes messages. */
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

export { isNmea, type NmeaSentence } from "./nmea/frame.js";
export { nmea } from "./nmea/reader.js";
export { NmeaWriter } from "./nmea/writer.js";

export { isTsip, type TsipPacket } from "./tsip/frame.js";
export { tsip } from "./tsip/reader.js";
export { TsipWriter } from "./tsip/writer.js";

export { readRelayedRtcm } from "./relayed-rtcm.js";
export { isRtcm, newRtcmMessage, type RtcmMessage } from "./rtcm/frame.js";
export { rtcm } from "./rtcm/reader.js";
export { RtcmWriter } from "./rtcm/writer.js";
