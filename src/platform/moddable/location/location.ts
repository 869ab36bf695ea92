/// <reference lib="esnext.disposable" preserve="true" />
/**
 * A location sensor. Given the option `sensor`, it follows ECMA-419 as Moddable's own GPS driver does. Without that it is
 * lenient: `onSample` always has a sample, a timeout repeats, and nothing but `close` closes it.
 */
import config from "mc/config";
import { jupiterDriver } from "../../../core/jupiter/driver.js";
import { NO_FIX, type Fix } from "../../../core/navigation/fix.js";
import type { DriverFactory } from "../../../core/receiver/driver.js";
import { Receiver, type ReceiverOptions } from "../../../core/receiver/receiver.js";
import { LEAN } from "../lean.js";
import { withConfig } from "../pin-options.js";
import { Port, type PortOptions } from "../port.js";
import { roomFor, type Room } from "../room.js";
import { catchingHost } from "./catching-host.js";
import { identify, type LocationIdentification } from "./identification.js";
import { hasPosition, newSample, type LocationSample } from "./sample.js";
import { DEFAULT_BAUD, SensorUart, type SensorOptions } from "./sensor-uart.js";

/** Pins default to those in `config.gps`, except with `sensor.io`. */
export interface LocationOptions extends PortOptions, Room {
  /** The serial port. With it, the sensor keeps to the standard. */
  sensor?: SensorOptions;
  /** It becomes the sensor's `target`. */
  target?: unknown;
  /** `jupiterDriver` alone by default. */
  drivers?: readonly DriverFactory[];
  notBefore?: number;
  /** At each fix. With `sensor`, also once when the fix is lost, and `sample()` then gives undefined. */
  onSample?(this: Location): void;
  /** No fix has come within the `timeout`. With `sensor`, also anything that is thrown, and the sensor has been closed. */
  onError?(this: Location, error: Error): void;
}

const IDENTIFICATION = identify("jupiter-gps", "A GPS receiver on a UART");

function pinsOf(options: LocationOptions): PortOptions {
  const { sensor } = options;
  // Pins that are given, even as undefined, are not checked as our defaults.
  const unchecked = sensor?.io && { receive: undefined, transmit: undefined };
  return withConfig({ ...options, ...unchecked, ...sensor });
}

function lineOf({ sensor }: LocationOptions, port: Port): Partial<ReceiverOptions> {
  const baud = sensor?.baud ?? DEFAULT_BAUD;
  return sensor?.io ? { baud } : { ...port.line, ...(sensor && { baud }) };
}

export class Location {
  /** For its settings and requests. */
  readonly receiver: Receiver;
  /** That of the options, if they have one. */
  declare target?: unknown;
  private readonly port: Port;
  private unread = false;
  /** NaN while there is no position. */
  private fixedAt = NaN;
  private timeout = Infinity;
  private waitingSince = 0;
  private maximumAge = Infinity;
  /** Only a standard sensor takes note of that. */
  declare private isClosed?: true;

  constructor(private readonly options: LocationOptions = {}) {
    const { drivers = [jupiterDriver], notBefore = config.gps?.notBefore, sensor } = options;
    if ("target" in options) this.target = options.target;
    this.port = new Port(pinsOf(options));
    this.receiver = new Receiver({
      ...lineOf(options, this.port),
      ...roomFor(drivers, LEAN, options),
      drivers,
      notBefore,
      onFix: (fix) => this.take(fix),
    });
    this.receiver.attach(this);
    if (sensor) this.startStandard(sensor);
    else this.port.start(this.receiver);
  }

  get identification(): LocationIdentification {
    this.checkOpen();
    return { ...IDENTIFICATION };
  }

  /**
   * Times are in milliseconds. With `sensor`, 0 turns either off, and the timeout runs only until the next fix. A GPS
   * receiver has only high accuracy, so `enableHighAccuracy` changes nothing.
   */
  configure({ timeout, maximumAge }: { timeout?: number; maximumAge?: number; enableHighAccuracy?: boolean }): void {
    this.checkOpen();
    if (timeout !== undefined) this.timeout = this.limitOf(timeout);
    if (maximumAge !== undefined) this.maximumAge = this.limitOf(maximumAge);
    if (timeout !== undefined || !this.isStandard) this.waitingSince = this.receiver.now;
  }

  /** Each fix once, and only while it is fresh. */
  sample(): LocationSample | undefined {
    const { fix, sky, now } = this.receiver;
    this.checkOpen();
    if (!this.unread || fix.mode === NO_FIX || now - this.fixedAt > this.maximumAge) return undefined;
    this.unread = false;
    return newSample(fix, sky);
  }

  /** It may be repeated. With `sensor`, the other members throw afterwards. */
  close(): void {
    if (this.isStandard) this.isClosed = true;
    this.unread = false;
    this.port.close();
    this.receiver.cancel();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  tick(): void {
    if (this.receiver.now - this.waitingSince <= this.timeout) return;
    const error = new Error("timeout");
    this.waitingSince = this.receiver.now;
    if (this.isStandard) this.fail(error);
    else this.options.onError?.call(this, error);
  }

  private get isStandard(): boolean {
    return !!this.options.sensor;
  }

  private limitOf(milliseconds: number): number {
    return this.isStandard && !(milliseconds > 0) ? Infinity : milliseconds;
  }

  private checkOpen(): void {
    if (this.isClosed) throw new Error("closed");
  }

  private startStandard(sensor: SensorOptions): void {
    let isOpen = false;
    const onError = (error: unknown): void => {
      // What goes wrong as the port opens is the constructor's to throw, and what `onError` throws is the program's.
      if (!isOpen || this.isClosed) throw error;
      this.fail(error);
    };
    if (sensor.io) this.port.opener = { openUart: (_, client) => new SensorUart(sensor, client, onError) };
    this.port.start(catchingHost(this.receiver, onError));
    isOpen = true;
  }

  private fail(error: unknown): void {
    if (this.isClosed) return;
    this.close();
    this.options.onError?.call(this, error as Error);
  }

  private take(fix: Fix): void {
    if (this.isClosed) return;
    const hadPosition = !isNaN(this.fixedAt);
    this.unread = hasPosition(fix);
    this.fixedAt = this.unread ? this.receiver.now : NaN;
    if (this.unread) this.endWait();
    if (this.unread || (hadPosition && this.isStandard)) this.options.onSample?.call(this);
  }

  private endWait(): void {
    this.waitingSince = this.receiver.now;
    if (this.isStandard) this.timeout = Infinity;
  }
}
