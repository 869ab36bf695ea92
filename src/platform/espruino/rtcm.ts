import type { RtcmMessage } from "../../core/rtcm/frame.js";
import { rtcm } from "../../core/rtcm/reader.js";
import { attach, type Connection } from "./connection.js";
import type { Serial } from "./globals.js";

export const connect = (serial: Serial, onMessage: (message: RtcmMessage) => void): Connection =>
  attach(serial, rtcm, undefined, undefined, (message) => onMessage(message as RtcmMessage));
