/** What a u-blox receiver is asked and told. Only CFG-CFG saves anything. */
import type { Fields, List } from "../layout.js";
import { bit, command, i8, reply, shared, u16, u32, u8 } from "./bytes.js";

export const pollVersions = command(0x0a04, 0, "Asks for MON-VER");

export const pollPort = command(0x0600, 0, "Asks for CFG-PRT of the port in use", {}, { standing: "unverified" });

export const cfgPrt = shared(0x0600, 20, "CFG-PRT: a port's line and protocols", {
  port: u8(0, { note: "0 I2C, 1 UART1, 2 UART2, 3 USB" }),
  mode: u32(4, { note: "0x08D0 is 8-N-1" }),
  baud: u32(8),
  ubxIn: bit(12, 0),
  nmeaIn: bit(12, 1),
  rtcm2In: bit(12, 2),
  rtcm3In: bit(12, 5),
  ubxOut: bit(14, 0),
  nmeaOut: bit(14, 1),
  rtcm3Out: bit(14, 5),
});

const message: Fields = { messageClass: u8(0, { note: "0xF0 is NMEA" }), messageId: u8(1) };
const RATE = "Once in so many epochs; 0 is off";

export const pollMessageRate = command(0x0601, 2, "CFG-MSG: asks how often a message is sent", message);

export const setMessageRate = command(0x0601, 3, "CFG-MSG: how often a message is sent on the port in use", {
  ...message,
  rate: u8(2, { note: RATE }),
});

export const cfgMsg = shared(0x0601, 8, "CFG-MSG: how often a message is sent on each port", {
  ...message,
  rate: u8(2, { count: 6, note: RATE }),
});

export const pollRate = command(0x0608, 0, "Asks for CFG-RATE");

export const cfgRate = shared(0x0608, 6, "CFG-RATE: the time between fixes", {
  interval: u16(0, { unit: "ms", note: "Of the measurements" }),
  measurements: u16(2, { note: "For each fix" }),
  grid: u16(4, { note: "0 UTC, 1 GPS" }),
});

export const pollNavigation = command(0x0624, 0, "Asks for CFG-NAV5");

export const cfgNav5 = shared(0x0624, 36, "CFG-NAV5: the platform and the mask. Only the flagged fields apply", {
  appliesModel: bit(0, 0),
  appliesMask: bit(0, 1),
  appliesFixMode: bit(0, 2),
  model: u8(2, { note: "0 portable, 2 stationary, 3 pedestrian, 4 car, 5 sea, 6 to 8 airborne" }),
  fixMode: u8(3, { note: "1 2D, 2 3D, 3 either" }),
  elevationMask: i8(12, { unit: "°" }),
});

export const cfgRst = command(0x0604, 4, "CFG-RST: restarts, with no acknowledgement", {
  clear: u16(0, { note: "0 hot, 1 warm, 0xFFFF cold" }),
  mode: u8(2, { note: "0 hardware, 1 software, 2 GNSS only, which keeps unsaved settings" }),
});

export const cfgCfg = command(0x0609, 12, "CFG-CFG: clears, saves and loads the stored settings", {
  clear: u32(0),
  save: u32(4),
  load: u32(8),
});

/** A key has four bytes, and its top hex digit gives the size of the value after it. */
const items: List = { name: "items", stride: 1, most: 768, grows: true, fields: { items: u8(4) } };

export const valSet = command(
  0x068a,
  4,
  "CFG-VALSET: keys, each with its value, from generation 9",
  { layers: u8(1, { note: "1 is RAM" }) },
  { list: items, fixed: { 0: 0 } },
);

export const valGet = command(
  0x068b,
  4,
  "CFG-VALGET: asks for the values of keys, from generation 9",
  { layer: u8(1, { note: "0 is RAM" }) },
  { list: items, fixed: { 0: 0 } },
);

export const values = reply(
  0x068b,
  4,
  "CFG-VALGET: the keys that were asked for, each with its value",
  { layer: u8(1) },
  { list: items, fixed: { 0: 1 } },
);
