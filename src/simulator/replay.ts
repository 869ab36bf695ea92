/** A capture as a receiver that sends its fixes at their own pace, but at least one a second, and takes no commands. */
import { Decoder, jupiter, nmea, tsip, ubx, type Host } from "../core/index.js";
import { InputError } from "../messages/input-error.js";

export interface Replay {
  /** How many fixes the capture has, and how many have been sent. */
  readonly fixes: number;
  readonly sent: number;
  drive(host: Host, milliseconds: number): void;
}

const STEP = 20;

export function replayOf(bytes: Uint8Array, name: string): Replay {
  /** Where each fix is complete, and when it is due. */
  const cuts: { end: number; at: number }[] = [];
  let end = 0;
  let last = NaN;
  const decoder = new Decoder({
    protocols: [jupiter, nmea, tsip, ubx],
    onFix({ timeOfDay }) {
      const gap = Math.round(1000 * (timeOfDay - last));
      cuts.push({ end, at: (cuts.at(-1)?.at ?? 0) + (gap > 0 && gap < 1000 ? gap : 1000) });
      last = timeOfDay;
    },
  });
  while (end < bytes.length) decoder.pushByte(bytes[end++]);
  decoder.flush();
  if (cuts.length === 0) throw new InputError(`${name}: no fixes to show`);
  let elapsed = 0;
  let next = 0;
  return {
    fixes: cuts.length,
    get sent() {
      return next;
    },
    drive(host: Host, milliseconds: number) {
      for (const stop = elapsed + milliseconds; elapsed < stop; host.output.clear()) {
        elapsed = Math.min(stop, elapsed + STEP);
        for (; cuts[next]?.at <= elapsed; next++) host.push(bytes.subarray(cuts[next - 1]?.end ?? 0, cuts[next].end));
        host.tick(elapsed);
      }
    },
  };
}
