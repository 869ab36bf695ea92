// Runs on XS. Puts the same input through the core as Moddable has it, with C, and through the JavaScript alone.
import { findOpening } from "jupiter-gps/native/openings";
import { sumWords } from "jupiter-gps/native/jupiter-checksum";
import { readSentence } from "jupiter-gps/native/nmea-sentence";
import { readPacket } from "jupiter-gps/native/tsip-packet";
import * as checksum from "../../build/es/core/jupiter/checksum.js";
import { Sky } from "../../build/es/core/navigation/sky.js";
import * as openings from "../../build/es/core/openings.js";
import * as ubxEntries from "../../build/es/core/ubx/entries.js";
import * as ubxFrames from "../../build/es/core/ubx/read-frame.js";
import * as plain from "../../dist/index.js";
import { decoderOf } from "./board/costs.js";

// The host is built without XS's care for alignment, and an M4 faults on a double that is read from just anywhere.
const aligned = new DataView(new ArrayBuffer(8));
const { getFloat64 } = aligned;
DataView.prototype.getFloat64 = function (offset, littleEndian) {
  for (let i = 0; i < 8; i++) aligned.setUint8(i, this.getUint8(offset + i));
  return getFloat64.call(aligned, 0, littleEndian);
};

/** A number's text tells it from every other but -0. */
const exact = (value) => (Object.is(value, -0) ? "-0" : String(value));
const listed = (values) => Array.from(values, exact).join();

function fieldsOf(message) {
  const { protocol, id, talker, count, start, length, bytes, values, ends } = message;
  if (protocol === "jupiter") return [id, count, message.flags];
  const data = listed(bytes.subarray(start, start + length));
  return protocol === "tsip" || protocol === "ubx"
    ? [id, data]
    : [id, talker, data, listed(values.subarray(1)), listed(ends.subarray(0, count + 1))];
}

function reportsOf(create, bytes, size) {
  const reports = [];
  const decoder = create({
    onMessage: (message) => reports.push(fieldsOf(message).join(" ")),
    onFix: (fix) => reports.push(listed(Object.values(fix))),
    onSky: (sky) =>
      reports.push([sky.prn, sky.azimuth, sky.signal].map((array) => listed(array.subarray(0, sky.count))).join(" ")),
  });
  for (let at = 0; at < bytes.length; at += size) {
    if (size === 1) decoder.pushByte(bytes[at]);
    else decoder.push(bytes.subarray(at, at + size));
  }
  decoder.flush();
  return { reports: [...reports, JSON.stringify(decoder.counters)], frames: decoder.counters.frames };
}

const withC = (callbacks) => decoderOf(["jupiter", "nmea", "tsip"], callbacks);
const withoutC = (callbacks) => new plain.Decoder({ protocols: [plain.jupiter, plain.nmea, plain.tsip], ...callbacks });

/** Gives the first report that differs, as each made it, and the count of frames. */
function compareOf(decoders, stream, size) {
  const [c, js] = decoders.map((create) => reportsOf(create, new Uint8Array(stream), size));
  const at = js.reports.findIndex((report, i) => report !== c.reports[i]);
  return { difference: at < 0 ? [] : [c.reports[at], js.reports[at]], frames: c.frames };
}

export const compare = (stream, size) => compareOf([withC, withoutC], stream, size);

/** `native` is the module of ubx-twin.js, here and below. */
export function compareUbx(native, stream) {
  const decoderIn = (core) => (callbacks) => new core.Decoder({ protocols: [core.nmea, core.ubx], ...callbacks });
  // Named one by one, so that the board's parser is spared the rest of the package.
  const alone = { Decoder: plain.Decoder, nmea: plain.nmea, ubx: plain.ubx };
  return compareOf([native, alone].map(decoderIn), stream, 64);
}

/** What is read in every stretch of the bytes, in C and in JavaScript. */
export function ubxStretches(native, stream) {
  const bytes = new Uint8Array([0, ...stream]).subarray(1);
  const [c, js] = [native, ubxFrames].map(({ readFrame }) => {
    const frame = { id: 0, start: 0, length: 0, bytes };
    const results = [];
    for (let tail = 1; tail <= bytes.length; tail++) {
      for (let head = 0; head < tail; head++)
        results.push([readFrame(frame, head, tail), frame.id, frame.start, frame.length].join());
    }
    return results;
  });
  return { c, js };
}

/** The skies that one payload after another leaves, as each message and with each room, in C and in JavaScript. */
export function ubxSkies(native, payloads, rooms) {
  const [c, js] = [native, ubxEntries].map(({ fillFromSat, fillFromSvInfo }) =>
    rooms.flatMap((room) => {
      const sky = new Sky(room);
      return payloads.flatMap((payload) =>
        [fillFromSat, fillFromSvInfo].map((fill) => {
          const bytes = new Uint8Array([0, ...payload]);
          fill(sky, { start: 1, length: payload.length, bytes, view: new DataView(bytes.buffer) });
          const arrays = [sky.prn, sky.elevation, sky.azimuth, sky.signal, sky.used, sky.places];
          return [sky.count, ...arrays.map(listed)].join(" ");
        }),
      );
    }),
  );
  return { c, js };
}

/** The values that C reads in each sentence. */
export function valuesOf(stream) {
  const rows = [];
  withC({ onMessage: ({ values, count }) => rows.push(Array.from(values.subarray(1, count + 1), exact)) }).push(
    new Uint8Array(stream),
  );
  return rows;
}

/** What the two small loops give over every stretch of the bytes, in C and in JavaScript. */
export function stretches(stream, table) {
  const bytes = new Uint8Array(stream);
  const words = new Uint16Array(bytes.buffer, 2);
  const rows = new Uint8Array(table);
  const c = [];
  const js = [];
  for (let to = 0; to <= words.length; to++) {
    for (let from = 0; from <= to; from++) {
      c.push([findOpening(bytes, from, to, rows), sumWords(words, from, to)]);
      js.push([openings.findOpening(bytes, from, to, rows), checksum.sumWords(words, from, to)]);
    }
  }
  return { c, js };
}

/** Runs `call` with the twins and with sound arguments for them, and gives the name of what it throws. */
export function thrownBy(call) {
  const text = Uint8Array.from("$GPGGA,1*4B\r\n", (character) => character.charCodeAt(0));
  const given = {
    text,
    rows: new Uint8Array([36, 48, 90]),
    words: new Uint16Array(4),
    sentence: { bytes: text, values: new Float64Array(41), ends: new Uint16Array(41) },
    packet: { message: { bytes: new Uint8Array(256) } },
    sky: new Sky(4),
    view: { start: 0, bytes: new Uint8Array(20).fill(1) },
  };
  try {
    call({ findOpening, sumWords, readSentence, readPacket, ...given });
    return "nothing";
  } catch (error) {
    return error.name;
  }
}
