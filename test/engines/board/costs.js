// Runs on the emulated Cortex-M4, and counts the instructions of the core as Moddable has it, with its twins in C.
/* global instructions */
import { jupiterDriver, Receiver } from "jupiter-gps/moddable";
import { nmeaDriver } from "jupiter-gps/moddable-nmea";
import { tsipDriver } from "jupiter-gps/moddable-tsip";
import * as plain from "../../../dist/index.js";

const PIECE = 64;
const quiet = { onFix() {}, onSky() {}, onTimeMark() {} };
const drivers = { jupiter: jupiterDriver, nmea: nmeaDriver, tsip: tsipDriver };

/** Moddable's entries offer a decoder only inside a receiver. */
export function decoderOf(protocols, callbacks = quiet) {
  const { decoder, link } = new Receiver({ drivers: protocols.map((name) => drivers[name]) });
  return new decoder.constructor({ protocols: link.drivers.map(({ protocol }) => protocol), ...callbacks });
}

export const receiver = () => new Receiver({ drivers: Object.values(drivers), ...quiet });

export const plainReceiver = () =>
  new plain.Receiver({ drivers: [plain.jupiterDriver, plain.nmeaDriver, plain.tsipDriver], ...quiet });

export function withoutSky(target) {
  target.sky.wanted = false;
  return target;
}

const piecesOf = (stream) =>
  Array.from(
    { length: Math.ceil(stream.length / PIECE) },
    (_, i) => new Uint8Array(stream.slice(PIECE * i, PIECE * (i + 1))),
  );

/** Instructions for each byte, in pieces of 64, the caller's loop included. */
export function perByte(target, stream) {
  const pieces = piecesOf(stream);
  const before = instructions();
  for (let i = 0; i < pieces.length; i++) target.push(pieces[i]);
  return (instructions() - before) / stream.length;
}

/** Instructions for the dearest piece of 64. */
export function worstPush(target, stream) {
  let worst = 0;
  for (const piece of piecesOf(stream)) {
    const before = instructions();
    target.push(piece);
    worst = Math.max(worst, instructions() - before);
  }
  return worst;
}
