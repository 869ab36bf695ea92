/** What is known of each protocol, beyond its layouts. */
import * as core from "../core/index.js";
import * as jupiterMessages from "../core/jupiter/generated/index.js";
import * as nmeaMessages from "../core/nmea/generated/index.js";
import * as rtcmMessages from "../core/rtcm/generated/index.js";
import * as tsipMessages from "../core/tsip/generated/index.js";
import * as ubxMessages from "../core/ubx/generated/index.js";

interface Writer {
  outOfRange: boolean;
  send(ring: core.TransmitRing): core.SendResult;
}

interface ProtocolEntry {
  protocol: core.Protocol;
  /** The generated modules, by message name. */
  messages: object;
  writer(): Writer;
  /** Header values that are properties of the writer. */
  settable?: readonly string[];
  /** What every frame has, whether or not it has a layout. */
  header(message: core.Message): object;
  /** The content of a frame with no layout. */
  raw(message: core.Message): object;
}

const FLAGS = {
  disconnect: core.DISCONNECT,
  connect: core.CONNECT,
  log: core.LOG,
  query: core.QUERY,
  request: core.REQUEST,
  ack: core.ACK,
  nak: core.NAK,
};

const textFields = ({ bytes, start, length }: core.NmeaSentence): string[] =>
  String.fromCharCode(...bytes.subarray(start + 1, start + length)).split(",");

const payload = ({ bytes, start, length }: core.TsipPacket | core.UbxFrame): object => ({
  bytes: Array.from(bytes.subarray(start, start + length)),
});

export const protocols: Readonly<Record<string, ProtocolEntry>> = {
  jupiter: {
    protocol: core.jupiter,
    messages: jupiterMessages,
    writer: () => new core.JupiterWriter(),
    header: ({ id, flags }: core.JupiterFrame) => ({
      id,
      flags: Object.entries(FLAGS).flatMap(([name, bit]) => (flags & bit ? [name] : [])),
      identifier: flags & core.IDENTIFIER,
    }),
    raw({ unsigned, origin, count, flags }: core.JupiterFrame) {
      const words = Array.from(unsigned.subarray(origin + 6, origin + 6 + count));
      if (!(flags & core.LOG) || count !== 3) return { words };
      return { name: "logRequest", fields: { onUpdate: words[0] !== 0, interval: words[1], offset: words[2] } };
    },
  },
  nmea: {
    protocol: core.nmea,
    messages: nmeaMessages,
    writer: () => new core.NmeaWriter(),
    header: (sentence: core.NmeaSentence) => ({ id: textFields(sentence)[0] }),
    raw: (sentence: core.NmeaSentence) => ({ values: textFields(sentence).slice(1) }),
  },
  tsip: {
    protocol: core.tsip,
    messages: tsipMessages,
    writer: () => new core.TsipWriter(),
    header: ({ id }: core.TsipPacket) => ({ id }),
    raw: payload,
  },
  ubx: {
    protocol: core.ubx,
    messages: ubxMessages,
    writer: () => new core.UbxWriter(),
    header: ({ id }: core.UbxFrame) => ({ id }),
    raw: payload,
  },
  rtcm: {
    protocol: core.rtcm,
    messages: rtcmMessages,
    writer: () => new core.RtcmWriter(),
    settable: ["station", "zCount", "sequence", "health"],
    header: ({ id, station, zCount, sequence, health, count }: core.RtcmMessage) => ({
      id,
      station,
      zCount,
      sequence,
      health,
      count,
    }),
    raw: ({ bytes, count }: core.RtcmMessage) => ({ bytes: Array.from(bytes.subarray(0, 3 * count)) }),
  },
};

export const allProtocols: readonly core.Protocol[] = Object.values(protocols).map((entry) => entry.protocol);
