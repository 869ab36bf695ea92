/** The decoder as a Node stream, and as an iterator over a source's reports. */
import { pipeline, Transform, type TransformCallback } from "node:stream";
import { Decoder, type Counters, type Protocol } from "../../core/index.js";
import { readLog } from "./logs/index.js";
import { copyMessage } from "../../messages/index.js";
import { allProtocols } from "../../messages/protocols.js";
import { copySky, type Report } from "./reports.js";
import { defaultNotBefore, isLog, openSource, type Source } from "./source.js";

export interface DecodeOptions {
  /** All of them by default. */
  protocols?: readonly Protocol[];
  /** As for `Decoder`. */
  notBefore?: number;
  /** Also report every frame. */
  messages?: boolean;
}

/** Bytes decoded between looks at the reader's appetite. */
const STEP = 2048;

/** Bytes in, `Report` objects out. It decodes no further ahead than its reader asks, however large a write is. */
export class DecodeStream extends Transform {
  readonly counters: Readonly<Counters>;
  private readonly decoder: Decoder;
  private full = false;
  private waiting: (() => void) | undefined;

  constructor({ protocols = allProtocols, notBefore, messages }: DecodeOptions = {}) {
    super({ readableObjectMode: true });
    const report = (item: Report): void => {
      this.full = !this.push(item);
    };
    this.decoder = new Decoder({
      protocols,
      notBefore,
      capacity: 2 * STEP,
      onFix: (fix) => report({ type: "fix", ...fix }),
      onSky: (sky) => report({ type: "sky", ...copySky(sky) }),
      onTimeMark: (mark) => report({ type: "timeMark", ...mark }),
      onMessage: messages ? (message) => report({ type: "message", ...copyMessage(message) }) : undefined,
    });
    this.counters = this.decoder.counters;
  }

  override _transform(chunk: Buffer, encoding: BufferEncoding, done: TransformCallback): void {
    this.full = false;
    for (let at = 0; at < chunk.length; at += STEP) {
      if (this.full) {
        this.waiting = () => this._transform(chunk.subarray(at), encoding, done);
        return;
      }
      this.decoder.push(chunk.subarray(at, at + STEP));
    }
    done();
  }

  override _read(size: number): void {
    const waiting = this.waiting;
    this.waiting = undefined;
    if (waiting) waiting();
    else super._read(size);
  }

  override _flush(done: TransformCallback): void {
    this.decoder.flush();
    done();
  }
}

/** Opens a source and yields its reports. Leaving the loop closes the source. */
export async function* readReports(source: Source, options: DecodeOptions = {}): AsyncGenerator<Report, void> {
  const decoder = new DecodeStream({ ...options, notBefore: options.notBefore ?? defaultNotBefore(source) });
  const input = await openSource(source);
  // A failure destroys the decoder with the error, which the loop then throws.
  yield* pipeline(isLog(source) ? readLog(input) : input, decoder, () => input.destroy());
}
