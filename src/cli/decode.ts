/** `jupiter decode`: a source through the decoder to standard output. */
import { Decoder, jupiter, nmea, rtcm, tsip, ubx, type Counters, type Fix } from "../core/index.js";
import { WGS84 } from "../core/navigation/fix.js";
import { datingFrom } from "../formats/dating.js";
import { hasPosition, type Format, type MakeFormat } from "../formats/format.js";
import { TextBuffer } from "../formats/text-buffer.js";
import { explain, InputError } from "../platform/node/errors.js";
import { readLog } from "../platform/node/logs/index.js";
import { textDamage } from "../platform/node/logs/ruin.js";
import { defaultNotBefore, isLog, openSource, type Source } from "../platform/node/source.js";
import { nameOf } from "./files.js";
import { withProgress } from "./progress.js";
import { emit, onInterrupt, say } from "./terminal.js";

/** Milliseconds without a frame, after which a port's wiring or settings are in doubt. */
const PATIENCE = 5000;
/** Bytes kept for telling why a log did not decode. */
const SAMPLE = 1 << 14;
/** A stray byte before a Jupiter frame moves all that the decoder holds, so it is given little at a time. */
const PIECE = 2048;

function rejections(counters: Counters): string {
  const kinds: [number, string][] = [
    [counters.checksumFailures, "checksum failure"],
    [counters.malformed, "cut or malformed frame"],
    [counters.overruns, "overlong frame"],
    [counters.skippedBytes, "skipped byte"],
  ];
  return kinds.flatMap(([count, kind]) => (count ? [`${count} ${kind}${count === 1 ? "" : "s"}`] : [])).join(", ");
}

export interface DecodeFlags {
  notBefore?: number;
  date?: number;
}

/** Notes what the output does not show, and the user should know. */
class Caveats {
  private otherDatum = false;
  private dated = false;
  private timed = false;

  note(fix: Fix): void {
    this.otherDatum ||= fix.datum !== WGS84 && hasPosition(fix);
    this.dated ||= !Number.isNaN(fix.time);
    this.timed ||= !Number.isNaN(fix.timeOfDay) && hasPosition(fix);
  }

  tell(format: Format): void {
    if (this.otherDatum && format.datumWarning) say(format.datumWarning);
    if (this.timed && !this.dated && format.fix) say("the fixes have a time of day but no date; --date gives them one");
  }
}

export async function decode(source: Source, makeFormat: MakeFormat, flags: DecodeFlags): Promise<void> {
  const live = typeof source !== "string";
  const name = live ? source.path : nameOf(source);
  const supplyDate = flags.date === undefined ? undefined : datingFrom(flags.date);
  const caveats = new Caveats();
  const out = new TextBuffer();
  const format = makeFormat(out);
  const add = (text: string | void): void => {
    if (text) out.text(text);
  };
  add(format.head);
  const headLength = out.length;
  let emitted = 0;
  const decoder: Decoder = new Decoder({
    protocols: [jupiter, nmea, tsip, ubx, rtcm],
    notBefore: flags.notBefore ?? defaultNotBefore(source),
    capacity: 4 * PIECE,
    onFix(fix) {
      supplyDate?.(fix);
      caveats.note(fix);
      add(format.fix?.(fix));
    },
    onSky(sky) {
      if (supplyDate && Number.isNaN(sky.time)) sky.time = decoder.fix.time;
      add(format.sky?.(sky));
    },
    onMessage: (message) => add(format.message?.(message)),
  });
  const { counters } = decoder;
  const input = await openSource(source);
  let interrupted = false;
  let failure: InputError | undefined;
  let sample = Buffer.alloc(0);
  const interrupt = (): void => {
    interrupted = true;
    input.destroy();
  };
  const doubt = (): void => {
    const cause = sample.length
      ? "bytes arrive, but no GPS data; check --baud and --parity"
      : "silent; check power and wiring";
    if (!counters.frames) say(`${name}: ${cause}`);
  };
  if (live) setTimeout(doubt, PATIENCE).unref();
  onInterrupt(interrupt);
  try {
    for await (const chunk of isLog(source) ? readLog(withProgress(source, input)) : input) {
      for (let at = 0; at < chunk.length; at += PIECE) decoder.push(chunk.subarray(at, at + PIECE));
      if (sample.length < SAMPLE) sample = Buffer.concat([sample, chunk.subarray(0, SAMPLE)]);
      if (!counters.frames || !out.length) continue;
      emitted += out.length;
      if (!(await emit(out.take()))) return;
    }
  } catch (error) {
    if (!interrupted) failure = explain(`cannot read ${name}`, error);
  }
  // Even after a failure, what was decoded is completed, so that the output is a whole document.
  decoder.flush();
  const rejected = rejections(counters);
  // Skipped bytes between intact frames are only prompts or noise, and any log may end in a cut frame.
  const lostFrames = !counters.frames || counters.checksumFailures + counters.malformed > 1;
  const damage = lostFrames && isLog(source) ? textDamage(sample) : undefined;
  const ruined = damage && `${name}: binary data was saved as text (${damage}); record it again in binary mode`;
  if (!counters.frames) throw failure ?? new InputError(ruined || `${name}: no GPS data (${rejected || "empty"})`);
  const reported = emitted + out.length > headLength;
  add(format.end?.());
  await emit(out.take());
  if (rejected) say(`${counters.frames} frames decoded; ${rejected}`);
  if (ruined) say(ruined);
  if (!reported) say(`${name}: no frame holds anything for this format; --format messages shows them all`);
  caveats.tell(format);
  if (failure) throw failure;
}
