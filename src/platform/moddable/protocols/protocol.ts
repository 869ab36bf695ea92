/** Our decoder in the shape that Moddable's `embedded:sensor/Location/GPS-UART` takes as its `protocol`. */
import { Decoder } from "../../../core/decoder.js";
import type { Fix } from "../../../core/navigation/fix.js";
import type { Protocol } from "../../../core/protocol.js";
import { checkEngine } from "../engine-check.js";
import { fillSample, hasPosition, type LocationSample } from "../location/sample.js";

/** One epoch, in a reused object. What is unknown is undefined, since the driver would pass a NaN on. */
export interface LocationUpdate extends Partial<LocationSample> {
  /** False has the driver forget the position. */
  fix: boolean;
}

const LOST: LocationUpdate = Object.freeze({ fix: false });

export abstract class LocationProtocol {
  /** For its `counters`, and for all that its `fix` has beyond a sample. */
  readonly decoder: Decoder;
  private readonly update: LocationUpdate = { fix: true };

  /** `capacity` is the bytes in the ring. */
  protected constructor(
    private readonly onParsed: (update: LocationUpdate) => void,
    protocols: readonly Protocol[],
    capacity: number,
  ) {
    checkEngine();
    this.decoder = new Decoder({ protocols, capacity, satellites: 0, onFix: (fix) => this.take(fix) });
    this.decoder.sky.wanted = false;
  }

  /** What `onParsed` is given is already an update. */
  static location(update: LocationUpdate): LocationUpdate {
    return update;
  }

  push(chunk: ArrayBuffer | Uint8Array): void {
    this.decoder.push(chunk instanceof Uint8Array ? chunk : new Uint8Array(chunk));
  }

  private take(fix: Fix): void {
    const isFixed = hasPosition(fix);
    if (isFixed) fillSample(this.update, fix, this.decoder.sky);
    this.onParsed(isFixed ? this.update : LOST);
  }
}
