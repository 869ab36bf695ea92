/** An RTCM message under gpsd's names. */
import type { RtcmMessage } from "../core/index.js";
import { copyMessage } from "../messages/index.js";
import { jsonLine } from "./format.js";

interface Content {
  satellites?: { prn: number; udre: number; iod: number; range: number; rate: number }[];
  text?: string;
}

export function rtcm2(message: RtcmMessage): string {
  const { id: type, station, zCount, sequence, count, health } = message;
  const { satellites, text, ...position } = (copyMessage(message).fields ?? {}) as Content;
  const report = {
    class: "RTCM2",
    type,
    station_id: station,
    zcount: zCount,
    seqnum: sequence,
    length: count,
    station_health: health,
    satellites: satellites?.map(({ prn, udre, iod, range, rate }) =>
      Number.isNaN(range + rate) ? { ident: prn, udre, iod } : { ident: prn, udre, iod, prc: range, rrc: rate },
    ),
    message: text,
    ...position,
  };
  return jsonLine(report, "\r\n");
}
