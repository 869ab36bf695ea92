// Talks to a simulated module with none of the package's own framing.
import { Simulator } from "../../src/simulator/index.js";
import { bytes, concat, hex } from "../support/bytes.js";
import { sentence } from "../support/nmea.js";

export const MODULES = ["ublox-6", "ublox-m8", "ublox-m10", "mediatek", "casic"];

/** A UBX frame, from its class, ID and payload in hex. */
export function ubx(text) {
  const [messageClass, id, ...payload] = bytes(text);
  const body = [messageClass, id, payload.length & 255, payload.length >> 8, ...payload];
  const sums = body.reduce(([a, b], byte) => [(a + byte) & 255, (a + b + byte) & 255], [0, 0]);
  return concat([0xb5, 0x62], body, sums);
}

/** The intact messages of a stream: a sentence's body, or a frame's class, ID and payload in hex. */
export function split(stream) {
  const text = Buffer.from(stream).toString("latin1");
  const messages = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "$") {
      const body = text.slice(at + 1, text.indexOf("*", at));
      if (text.startsWith(sentence(body), at)) messages.push(body);
    } else if (text.startsWith("\xb5\x62", at)) {
      const end = at + 6 + stream[at + 4] + 256 * stream[at + 5];
      const content = `${hex(stream.subarray(at + 2, at + 4))} ${hex(stream.subarray(at + 6, end))}`;
      if (hex(ubx(content)) === hex(stream.subarray(at, end + 2))) messages.push(content);
    }
  }
  return messages;
}

/** One that has a fix, just before its second 10. */
export function running(receiver, options) {
  const simulator = new Simulator({ receiver, ...options });
  simulator.advance(9990);
  return simulator;
}

export const heard = (simulator, seconds) => split(simulator.advance(1000 * seconds));
export const only = (pattern, messages) => messages.filter((message) => pattern.test(message));

/** All that is heard in the two seconds after some commands, which are bytes or the bodies of sentences. */
export function after(simulator, ...commands) {
  for (const command of commands)
    simulator.write(typeof command === "string" ? Buffer.from(sentence(command)) : command);
  return heard(simulator, 2);
}

/** The same, less the routine output. */
export const answers = (simulator, ...commands) =>
  only(/^(0[56a]|PMTK|..TXT(?!.*ANTENNA))/, after(simulator, ...commands));

export const fixesIn = (simulator, seconds) => only(/^..RMC/, heard(simulator, seconds)).length;
