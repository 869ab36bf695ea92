/** A location sensor in the shape of the SDK's own. */
import config from "mc/config";
import { jupiterDriver } from "../../core/jupiter/driver.js";
import { FIX_3D, NO_FIX, type Fix } from "../../core/navigation/fix.js";
import type { DriverFactory } from "../../core/receiver/driver.js";
import { Receiver } from "../../core/receiver/receiver.js";
import { LEAN } from "./lean.js";
import { withConfig } from "./pin-options.js";
import { Port, type PortOptions } from "./port.js";

/** Pins default to those in `config.gps`. */
export interface LocationOptions extends PortOptions {
  /** `jupiterDriver` alone by default. */
  drivers?: readonly DriverFactory[];
  notBefore?: number;
  onSample?(this: Location): void;
  /** No fix has come within the `timeout`. */
  onError?(this: Location, error: Error): void;
}

/** As in a browser. The altitude is above the ellipsoid, the accuracies are two sigma, and what is unknown is left out. */
export interface LocationSample {
  latitude: number;
  longitude: number;
  altitude?: number;
  accuracy?: number;
  altitudeAccuracy?: number;
  heading?: number;
  speed?: number;
  timestamp?: number;
}

export class Location {
  /** For its settings and requests. */
  readonly receiver: Receiver;
  private readonly port: Port;
  private unread = false;
  private fixedAt = 0;
  private timeout = Infinity;
  private waitingSince = 0;
  private maximumAge = Infinity;

  constructor(private readonly options: LocationOptions = {}) {
    const { drivers = [jupiterDriver], notBefore = config.gps?.notBefore } = options;
    this.port = new Port(withConfig(options));
    this.receiver = new Receiver({ ...this.port.line, ...LEAN, drivers, notBefore, onFix: (fix) => this.take(fix) });
    this.receiver.attach(this);
    this.port.start(this.receiver);
  }

  /** Times are in milliseconds. A GPS receiver has only high accuracy, so `enableHighAccuracy` changes nothing. */
  configure({
    timeout = this.timeout,
    maximumAge = this.maximumAge,
  }: {
    timeout?: number;
    maximumAge?: number;
    enableHighAccuracy?: boolean;
  }): void {
    this.timeout = timeout;
    this.maximumAge = maximumAge;
    this.waitingSince = this.receiver.now;
  }

  /** Each fix once, and only while it is fresh. */
  sample(): LocationSample | undefined {
    const { fix, now } = this.receiver;
    if (!this.unread || fix.mode === NO_FIX || now - this.fixedAt > this.maximumAge) return undefined;
    const solid = fix.mode === FIX_3D ? 1 : NaN;
    const sample: LocationSample = {
      latitude: fix.latitude,
      longitude: fix.longitude,
      altitude: solid * fix.height,
      accuracy: 2 * fix.horizontalError,
      altitudeAccuracy: 2 * solid * fix.verticalError,
      heading: fix.speed > 0 ? fix.track : NaN,
      speed: fix.speed,
      timestamp: fix.time,
    };
    this.unread = false;
    for (const key of Object.keys(sample) as (keyof LocationSample)[])
      if (isNaN(sample[key] as number)) delete sample[key];
    return sample;
  }

  close(): void {
    this.unread = false;
    this.port.close();
    this.receiver.cancel();
  }

  /** @internal */
  tick(): void {
    if (this.receiver.now - this.waitingSince <= this.timeout) return;
    this.waitingSince = this.receiver.now;
    this.options.onError?.call(this, new Error("timeout"));
  }

  private take(fix: Fix): void {
    this.unread = fix.mode !== NO_FIX && !isNaN(fix.longitude);
    if (!this.unread) return;
    this.fixedAt = this.receiver.now;
    this.waitingSince = this.receiver.now;
    this.options.onSample?.call(this);
  }
}
