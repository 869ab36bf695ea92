/** `jupiter decode`: a source through the decoder to standard output. */
import { Decoder, type Counters } from "../core/index.js";

import { explain, InputError } from "../platform/node/errors.js";
import { readLog } from "../platform/node/logs/index.js";
import { textDamage } from "../platform/node/logs/ruin.js";
import { allProtocols } from "../messages/protocols.js";
import { defaultNotBefore, isLog, openSource, type Source } from "../platform/node/source.js";
import type { Format } from "./formats/format.js";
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

export async function decode(source: Source, format: Format, notBefore?: number): Promise<void> {
  const live = typeof source !== "string";
  const name = live ? source.path : source === "-" ? "standard input" : source;
  let text = format.head ?? "";
  let otherDatum = false;
  const decoder = new Decoder({
    protocols: allProtocols,
    notBefore: notBefore ?? defaultNotBefore(source),
    capacity: 4 * PIECE,
    onFix(fix) {
      otherDatum ||= fix.datum !== 0;
      text += format.fix?.(fix) ?? "";
    },
    onSky: (sky) => (text += format.sky?.(sky) ?? ""),
    onMessage: (message) => (text += format.message?.(message) ?? ""),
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
      if (!counters.frames || !text) continue;
      if (!(await emit(text))) return;
      text = "";
    }
  } catch (error) {
    if (!interrupted) failure = explain(`cannot read ${name}`, error);
  }
  // Even after a failure, what was decoded is completed, so that the output is a whole document.
  decoder.flush();
  const rejected = rejections(counters);
  const damage = rejected && isLog(source) ? textDamage(sample) : undefined;
  const ruined = damage && `${name}: binary data was saved as text (${damage}); record it again in binary mode`;
  if (!counters.frames) throw failure ?? new InputError(ruined || `${name}: no GPS data (${rejected || "empty"})`);
  await emit(text + (format.end?.() ?? ""));
  if (rejected) say(`${counters.frames} frames decoded; ${rejected}`);
  if (ruined) say(ruined);
  if (otherDatum && format.needsWgs84) say("this format is read as WGS 84, but the receiver used another datum");
  if (failure) throw failure;
}
