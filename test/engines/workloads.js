/* global gc, slots, chunks, collections, mallocs, bytecodes */
// What the engine tests run. Streams arrive as arrays of numbers; `outputs` also runs on Node, for comparison.
import * as gps from "../../dist/index.js";
import * as jupiterMessages from "../../dist/messages/jupiter.js";
import * as nmeaMessages from "../../dist/messages/nmea.js";
import * as rtcmMessages from "../../dist/messages/rtcm.js";
import * as tsipMessages from "../../dist/messages/tsip.js";
import * as ubxMessages from "../../dist/messages/ubx.js";

const protocols = [gps.jupiter, gps.nmea, gps.tsip, gps.ubx, gps.rtcm];
const modules = {
  jupiter: jupiterMessages,
  nmea: nmeaMessages,
  tsip: tsipMessages,
  ubx: ubxMessages,
  rtcm: rtcmMessages,
};
const newWriters = () => ({
  jupiter: new gps.JupiterWriter(),
  nmea: new gps.NmeaWriter(),
  tsip: new gps.TsipWriter(),
  ubx: new gps.UbxWriter(),
  rtcm: new gps.RtcmWriter(),
});
const quiet = { onFix() {}, onSky() {}, onTimeMark() {} };

function pieces(stream, size) {
  const bytes = new Uint8Array(stream);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.slice(i * size, (i + 1) * size));
}

function feed(decoder, parts) {
  for (let i = 0; i < parts.length; i++) decoder.push(parts[i]);
}

function feedBytes(decoder, bytes) {
  for (let i = 0, length = bytes.length; i < length; i++) decoder.pushByte(bytes[i]);
}

export function outputs(stream) {
  const reports = [];
  const keep = (report) => reports.push(JSON.parse(JSON.stringify(report)));
  const decoder = new gps.Decoder({ protocols, onFix: keep, onSky: keep, onTimeMark: keep });
  feed(decoder, pieces(stream, 64));
  decoder.flush();
  return { reports, counters: decoder.counters };
}

/** The decoder's bytecodes per byte, from entering `push`, or `pushByte` for a size of 1, to leaving it. No `protocol` is all of them. */
export function cost(stream, protocol, size) {
  const parts = pieces(stream, size === 1 ? stream.length : size);
  function spent(target) {
    const before = bytecodes();
    if (size === 1) feedBytes(target, parts[0]);
    else feed(target, parts);
    return bytecodes() - before;
  }
  // The caller's loop is measured on a native function, which runs no bytecodes, and taken off.
  const caller = spent({ push: Array.isArray, pushByte: Array.isArray });
  return (
    (spent(new gps.Decoder({ protocols: protocol ? [gps[protocol]] : protocols, ...quiet })) - caller) / stream.length
  );
}

/** Every generated function, with a writer to encode into. */
function everyMessage() {
  const writers = newWriters();
  return Object.entries(modules).flatMap(([protocol, messages]) =>
    Object.values(messages).map((module) => ({
      module,
      writer: writers[protocol],
      fields: Object.keys(module)
        .filter((name) => /^set[A-Z]/.test(name) && name[3].toLowerCase() + name.slice(4) in module)
        .map((name) => ({ set: module[name], get: module[name[3].toLowerCase() + name.slice(4)] })),
    })),
  );
}

/** Reads each field of a message and encodes it again, then tries a value that is out of range. */
function copy({ module, writer, fields }, message, ring) {
  module.begin(writer, module.entries ? module.entries(message) : 0);
  for (let i = 0; i < fields.length; i++) {
    const { get, set } = fields[i];
    const value = get(message, 0, 0);
    if (set.length === 2) set(writer, value);
    else if (set.length === 3) set(writer, 0, value);
    else set(writer, 0, 0, value);
  }
  const sent = writer.send(ring) === gps.SENT;
  if (fields.length > 0) fields[0].set(writer, 1e300, 1e300, 1e300);
  writer.send(ring);
  return sent;
}

/** What decoding and encoding `frames` frames allocates, from the first byte on. `leak` is the control. */
export function allocations(stream, frames, leak) {
  const all = everyMessage();
  const ring = new gps.TransmitRing();
  const drained = new Uint8Array(1024);
  const requests = new gps.JupiterWriter(3);
  const relayed = gps.newRtcmMessage();
  const tally = { encoded: 0, kept: undefined };
  const decoder = new gps.Decoder({
    protocols,
    ...quiet,
    onMessage(message) {
      for (let i = 0; i < all.length; i++)
        if (all[i].module.is(message) && copy(all[i], message, ring)) tally.encoded++;
      gps.readRelayedRtcm(message, relayed);
      requests.log(1000, 1);
      requests.send(ring);
      ring.read(drained);
      if (leak) tally.kept = [message.id];
    },
  });
  const parts = pieces(stream, 64);
  const whole = pieces(stream, stream.length)[0];
  gc();
  const s = slots(), c = chunks(), g = collections(), m = mallocs(); // prettier-ignore
  while (decoder.counters.frames < frames) {
    feed(decoder, parts);
    feedBytes(decoder, whole);
    decoder.push(whole);
    decoder.flush();
  }
  const ds = slots() - s, dc = chunks() - c, dg = collections() - g, dm = mallocs() - m; // prettier-ignore
  return {
    grown: { slots: ds, chunks: dc, collections: dg, mallocs: dm },
    encoded: tally.encoded,
    ...decoder.counters,
  };
}

export { replayed } from "./handheld-workload.js";
export { replayedModule } from "./module-workload.js";
