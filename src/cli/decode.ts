/** `jupiter decode`: a source through the decoder to standard output. */
import { Decoder, type Counters } from "../core/index.js";
import { defaultNotBefore } from "../platform/node/decode-stream.js";
import { explain, InputError } from "../platform/node/errors.js";
import { allProtocols } from "../platform/node/protocols.js";
import { openSource, type Source } from "../platform/node/source.js";
import type { Format } from "./formats/format.js";
import { emit, say } from "./terminal.js";

/** Bytes from a live port, with no frame among them, after which its settings are in doubt. */
const PATIENCE = 2000;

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
  const decoder = new Decoder({
    protocols: allProtocols,
    notBefore: notBefore ?? defaultNotBefore(source),
    capacity: 1 << 17,
    onFix: (fix) => (text += format.fix?.(fix) ?? ""),
    onSky: (sky) => (text += format.sky?.(sky) ?? ""),
    onMessage: (message) => (text += format.message?.(message) ?? ""),
  });
  const { counters } = decoder;
  const input = await openSource(source);
  let interrupted = false;
  let failure: InputError | undefined;
  let size = 0;
  const interrupt = (): void => {
    interrupted = true;
    input.destroy();
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    for await (const chunk of input as AsyncIterable<Uint8Array>) {
      decoder.push(chunk);
      if (live && !counters.frames && size < PATIENCE && size + chunk.length >= PATIENCE) {
        say(`${name}: bytes arrive, but no GPS data; check --baud and --parity`);
      }
      size += chunk.length;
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
  if (!counters.frames)
    throw failure ?? new InputError(`${name}: no GPS data (${size ? rejected || "blank" : "empty"})`);
  await emit(text + (format.end?.() ?? ""));
  if (rejected) say(`${counters.frames} frames decoded; ${rejected}`);
  if (failure) throw failure;
}
