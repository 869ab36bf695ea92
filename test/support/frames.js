import { Decoder } from "../../src/core/index.js";
import { allProtocols } from "../../src/messages/protocols.js";
import { concat } from "./bytes.js";
import { rig } from "./rig.js";

export const MODELS = ["jupiter", "jupiter-nmea", "trimble"];

/** What a receiver under way sends to a host in each of so many seconds. */
export function recorded(model, seconds) {
  const route = [
    { latitude: -33.85, longitude: 151.2, height: 40 },
    { latitude: -33.5, longitude: 150.9, height: 900 },
  ];
  const { receiver, run } = rig({ receiver: model, route, baud: 9600, parity: 0 });
  const push = receiver.push.bind(receiver);
  return Array.from({ length: seconds }, () => {
    const pieces = [];
    receiver.push = (bytes) => (pieces.push(bytes), push(bytes));
    run(1);
    return concat(...pieces);
  });
}

/** The frames of a clean stream. */
export function framesOf(stream) {
  const ends = [0];
  const decoder = new Decoder({
    protocols: allProtocols,
    capacity: stream.length + 256,
    onMessage: () => ends.push(decoder.ring.head),
  });
  decoder.push(stream);
  return ends.slice(1).map((end, i) => stream.slice(ends[i], end));
}
