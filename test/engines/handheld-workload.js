/* global gc, slots, chunks, collections, mallocs, stackPeak */
// A whole handheld that allocates nothing of its own accord, to be run on Node for a recording and on XS from it.
import * as gps from "../../dist/index.js";
import { dataPortFeature, Handheld, marinePages, standardPages } from "../../dist/handheld.js";

export const STEP = 50;
const SENT = new Uint8Array(128);

export function build(size, onLine, isMarine) {
  const held = Array.from({ length: 280 }, () => new Uint8Array(1024));
  const lengths = new Uint16Array(held.length);
  const storage = {
    read(slot, target) {
      for (let i = 0; i < lengths[slot]; i++) target[i] = held[slot][i];
      return lengths[slot];
    },
    write(slot, source, length) {
      held[slot].set(source);
      return (lengths[slot] = length) > 0;
    },
  };
  const keypad = { keys: 0, read: () => keypad.keys };
  const receiver = new gps.Receiver({ drivers: [gps.jupiterDriver, gps.nmeaDriver, gps.tsipDriver], onLine });
  const corrections = new gps.Corrections(receiver);
  const warm = new gps.WarmStart(receiver, { storage, memories: [gps.jupiterMemory, gps.tsipMemory], unit: 1 });
  const handheld = new Handheld({
    receiver,
    storage,
    corrections,
    keypad,
    pages: isMarine ? marinePages() : standardPages(),
    trackPoints: isMarine ? 100 : 500,
    width: size[0],
    height: size[1],
    onDraw() {},
    onBuzzer() {},
  });
  // A track that is nearly full, so that it is soon thinned.
  for (let i = 0; isMarine && i < 95; i++)
    handheld.track.add({ latitude: -33.9, longitude: -70.7 + i / 1000 }, 0, i === 0);
  const port = isMarine ? handheld.part(dataPortFeature) : undefined;
  const summary = () => ({
    frame: [...handheld.screen.frame.bytes],
    waypoints: handheld.waypoints.count,
    points: handheld.track.count,
    restored: warm.restored,
    forwarded: corrections.forwarded,
    accepted: port ? port.accepted : 0,
  });
  return { handheld, keypad, corrections, port, summary };
}

/** Empties the data port, and gives a checksum of all that it has sent, of which `sum` is the last. */
export function drainPort(port, sum) {
  let total = sum;
  for (let i = port ? port.output.read(SENT) : 0; i > 0; i--) total = (31 * total + SENT[i - 1]) % 65521;
  return total;
}

/**
 * `recording` is hex, in pieces. For each step it has the keys, and then a count and the bytes from each of the receiver,
 * RTCM and the data port.
 */
export function replayed(recording, size, isMarine) {
  const tape = new Uint8Array(recording.reduce((sum, piece) => sum + piece.length / 2, 0));
  let end = 0;
  for (const piece of recording) for (const pair of piece.match(/../g)) tape[end++] = parseInt(pair, 16);
  const { handheld, keypad, corrections, port, summary } = build(size, () => {}, isMarine);
  const inputs = [handheld, corrections, port];
  let sent = 0;
  const bytes = new Uint8Array(255);
  stackPeak();
  const depth = stackPeak();
  gc();
  const s = slots(), c = chunks(), g = collections(), m = mallocs(); // prettier-ignore
  for (let at = 0, now = STEP; at < end; now += STEP) {
    keypad.keys = tape[at++];
    for (let source = 0; source < inputs.length; source++) {
      const count = tape[at++];
      for (let i = 0; i < count; i++) bytes[i] = tape[at++];
      if (count) inputs[source].push(bytes, count);
    }
    handheld.tick(now);
    if (now % 1000 === 0) handheld.pulse(now);
    handheld.output.clear();
    sent = drainPort(port, sent);
  }
  const ds = slots() - s, dc = chunks() - c, dg = collections() - g, dm = mallocs() - m; // prettier-ignore
  return {
    grown: { slots: ds, chunks: dc, collections: dg, mallocs: dm },
    stack: stackPeak() - depth,
    sent,
    ...summary(),
  };
}
