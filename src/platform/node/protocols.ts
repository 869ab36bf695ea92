/** What the Node adapter knows of each protocol, beyond its layouts. */
import * as core from "../../core/index.js";
import * as jupiterMessages from "../../core/jupiter/generated/index.js";

export interface Writer {
  outOfRange: boolean;
  send(ring: core.TransmitRing): core.SendResult;
}

interface ProtocolEntry {
  protocol: core.Protocol;
  /** The generated modules, by message name. */
  messages: object;
  writer(): Writer;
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
};

export const allProtocols: readonly core.Protocol[] = Object.values(protocols).map((entry) => entry.protocol);
