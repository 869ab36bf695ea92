/* global gc, slots, chunks, collections, mallocs, stackPeak */
// A receiver that sets a module up, to be run on Node for a recording and on XS from it.
import * as gps from "../../dist/index.js";

export const STEP = 50;
/** This engine allocates for a string each time that it is written out. */
const [PARTS, WORD] = ["parts", "word"];
const SENT = new Uint8Array(128);

export function build(onLine) {
  const drivers = [gps.jupiterDriver, gps.nmeaDriver, gps.ubloxDriver, gps.mediatekDriver, gps.casicDriver];
  const notice = new gps.Sentence("TXT", { parts: { at: 1 }, word: { at: 4, type: "letters" } });
  const writer = new gps.NmeaWriter();
  const tally = { sum: 0, done: 0, words: 0 };
  const receiver = new gps.Receiver({
    drivers,
    onLine,
    onDone: (_, outcome) => (tally.done = 10 * tally.done + outcome),
    onMessage: (message) => notice.is(message) && (tally.words += notice.get(message, WORD) % 1000),
  });

  /** What the program does at a time, and then a checksum of all that is sent. */
  function act(now) {
    if (now === STEP) {
      receiver.set(gps.setting.baud, 115200);
      receiver.set(gps.setting.fixInterval, 0.5);
      receiver.set(gps.setting.skyInterval, 2);
      receiver.set(gps.setting.sentences, gps.sentence.GGA | gps.sentence.RMC);
      receiver.set(gps.setting.platform, gps.AIR);
      receiver.apply();
    } else if (now === 40000) {
      notice.begin(writer);
      notice.set(writer, PARTS, 1);
      receiver.ask(writer, notice);
      receiver.identify();
      receiver.set(gps.setting.protocol, gps.BINARY_PROTOCOL);
    } else if (now === 60000) receiver.restart(gps.HOT_START);
    receiver.tick(now);
    const count = receiver.output.read(SENT);
    for (let i = 0; i < count; i++) tally.sum = (31 * tally.sum + SENT[i]) % 65521;
    return count;
  }

  const summary = () => ({ ...tally, make: receiver.identity.make, interval: receiver.get(gps.setting.fixInterval) });
  return { receiver, act, summary, sent: SENT };
}

/** `recording` is hex, in pieces. For each step it has a count of two bytes, and then so many from the module. */
export function replayedModule(recording) {
  const tape = new Uint8Array(recording.reduce((sum, piece) => sum + piece.length / 2, 0));
  let end = 0;
  for (const piece of recording) for (const pair of piece.match(/../g)) tape[end++] = parseInt(pair, 16);
  const { receiver, act, summary } = build(() => {});
  const bytes = new Uint8Array(640);
  stackPeak();
  const depth = stackPeak();
  gc();
  const s = slots(), c = chunks(), g = collections(), m = mallocs(); // prettier-ignore
  for (let at = 0, now = STEP; at < end; now += STEP) {
    const count = 256 * tape[at++] + tape[at++];
    for (let i = 0; i < count; i++) bytes[i] = tape[at++];
    if (count) receiver.push(bytes, count);
    act(now);
  }
  const ds = slots() - s, dc = chunks() - c, dg = collections() - g, dm = mallocs() - m; // prettier-ignore
  return { grown: { slots: ds, chunks: dc, collections: dg, mallocs: dm }, stack: stackPeak() - depth, ...summary() };
}
