import type { Host } from "../../../core/receiver/host.js";
import type { Receiver } from "../../../core/receiver/receiver.js";

/** Runs a receiver, and hands on whatever it or one of its callbacks throws, which would otherwise restart the board. */
export function catchingHost(receiver: Receiver, onError: (error: unknown) => void): Host {
  return {
    output: receiver.output,
    push(bytes, length) {
      try {
        receiver.push(bytes, length);
      } catch (error) {
        onError(error);
      }
    },
    drop: (count) => receiver.drop(count),
    tick: (time) => receiver.tick(time),
    pulse: (time) => receiver.pulse(time),
    recover(error) {
      onError(error);
      return true;
    },
  };
}
