/** An RTCM message under gpsd's names. */
import type { RtcmMessage } from "../core/index.js";
import * as corrections from "../core/rtcm/generated/corrections.js";
import * as deltaCorrections from "../core/rtcm/generated/deltaCorrections.js";
import * as partialCorrections from "../core/rtcm/generated/partialCorrections.js";
import * as specialMessage from "../core/rtcm/generated/specialMessage.js";
import * as stationPosition from "../core/rtcm/generated/stationPosition.js";
import { jsonLine } from "./format.js";

function satellite(frame: corrections.Frame, entry: number): object {
  const identity = {
    ident: corrections.prn(frame, entry),
    udre: corrections.udre(frame, entry),
    iod: corrections.iod(frame, entry),
  };
  const prc = corrections.range(frame, entry);
  const rrc = corrections.rate(frame, entry);
  return Number.isNaN(prc + rrc) ? identity : { ...identity, prc, rrc };
}

function textOf(frame: specialMessage.Frame): string {
  const codes = Array.from({ length: specialMessage.entries(frame) }, (_, entry) => specialMessage.text(frame, entry));
  return String.fromCharCode(...codes).split("\0")[0];
}

function content(message: RtcmMessage): object {
  if (corrections.is(message) || deltaCorrections.is(message) || partialCorrections.is(message)) {
    // The three have one layout.
    const frame = message as corrections.Frame;
    return { satellites: Array.from({ length: corrections.entries(frame) }, (_, entry) => satellite(frame, entry)) };
  }
  if (stationPosition.is(message)) {
    return { x: stationPosition.x(message), y: stationPosition.y(message), z: stationPosition.z(message) };
  }
  return specialMessage.is(message) ? { message: textOf(message) } : {};
}

export function rtcm2(message: RtcmMessage): string {
  const report = {
    class: "RTCM2",
    type: message.id,
    station_id: message.station,
    zcount: message.zCount,
    seqnum: message.sequence,
    length: message.count,
    station_health: message.health,
    ...content(message),
  };
  return jsonLine(report, "\r\n");
}
