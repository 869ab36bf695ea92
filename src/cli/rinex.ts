/** `jupiter rinex`: 1002 and 1007 to an observation file, 1041 and 1042 to a navigation file. */
import { pipeline } from "node:stream/promises";
import { Decoder, IonosphereUtc, jupiter, JupiterOrbits, Orbit, toEcef, type Message } from "../core/index.js";
import { channelMeasurement as ranges, channelSummary as summary } from "../core/jupiter/generated/index.js";
import { GPS_EPOCH, WEEK } from "../core/navigation/calendar.js";
import { L1_WAVELENGTH } from "../core/navigation/units.js";
import { nearestWeek } from "../core/orbits/orbit.js";
import { explain, InputError } from "../platform/node/errors.js";
import { readLog } from "../platform/node/logs/index.js";
import { openSource } from "../platform/node/source.js";
import { createFile, nameOf, writeWhole } from "./files.js";
import {
  navigationHeader,
  navigationRecord,
  observationHeader,
  observationRecord,
  type Observation,
} from "../formats/rinex.js";
import { onInterrupt, say } from "./terminal.js";

const CHANNELS = Array.from({ length: 12 }, (_, channel) => channel);

class Converter {
  /** Observation records that are not yet written. */
  text = "";
  epochs = 0;
  implausible = 0;
  readonly ephemerides = new Map<string, { orbit: Orbit; sent: number }>();
  readonly place = { x: 0, y: 0, z: 0 };
  private model: IonosphereUtc | undefined;
  private readonly orbits = new JupiterOrbits();
  /** The latest 1002 and 1007, which may come in either order. */
  private summary = { measurement: NaN, week: NaN, second: NaN, channels: [] as { prn: number; signal: number }[] };
  private ranges = { measurement: NaN, channels: [] as number[][] };
  private previous = new Set<number>();

  constructor(private readonly notBefore: number) {}

  take(message: Message): void {
    if (summary.is(message)) {
      const week = summary.week(message);
      const eras = Math.max(0, Math.ceil(((this.notBefore - GPS_EPOCH) / WEEK - week - 1) / 1024));
      const channels = CHANNELS.map((n) => ({
        prn: summary.valid(message, n) ? summary.prn(message, n) : 0,
        signal: summary.signal(message, n),
      }));
      const second = summary.secondOfWeek(message) + Math.round(summary.nanoseconds(message) / 100) / 1e7;
      this.summary = { measurement: summary.measurement(message), week: week + 1024 * eras, second, channels };
    } else if (ranges.is(message)) {
      const channels = CHANNELS.map((n) => [
        ranges.pseudorange(message, n),
        ranges.carrierPhase(message, n),
        ranges.pseudorangeRate(message, n),
      ]);
      this.ranges = { measurement: ranges.measurement(message), channels };
    } else return this.takeModel(message);
    if (this.summary.measurement === this.ranges.measurement) this.observe();
  }

  navigation(): string {
    const {
      model,
      summary: { week },
    } = this;
    // With no 1002 to say the era, it is the present one.
    const near = Number.isNaN(week) ? (Date.now() - GPS_EPOCH) / WEEK - 511 : week;
    if (model) model.week = nearestWeek(model.week, 1024, near);
    const records = [...this.ephemerides.values()].map(({ orbit, sent }) => {
      orbit.week = nearestWeek(orbit.week, 1024, near);
      return navigationRecord(orbit, Number.isNaN(sent) ? orbit.toe - 7200 : sent);
    });
    return navigationHeader(model) + records.join("");
  }

  private takeModel(message: Message): void {
    const orbit = new Orbit();
    const model = new IonosphereUtc();
    if (this.orbits.readIonosphereUtc(message, model)) this.model = model;
    else if (this.orbits.readEphemeris(message, 2048, orbit)) {
      const key = [orbit.prn, orbit.week, orbit.toe, orbit.iode].join();
      if (!this.ephemerides.has(key)) this.ephemerides.set(key, { orbit, sent: this.summary.second });
    } else if (message.id === 1041 && (message as summary.Frame).count > 3) this.implausible++;
  }

  private observe(): void {
    const { week, second, channels } = this.summary;
    const observations = new Map<number, Observation>();
    channels.forEach(({ prn, signal }, n) => {
      const [code, carrier, rate] = this.ranges.channels[n];
      const values: Observation["values"] = [code, carrier / L1_WAVELENGTH, -rate / L1_WAVELENGTH, signal];
      if (prn >= 1 && prn <= 32 && code) observations.set(prn, { prn, values, slipped: !this.previous.has(prn) });
    });
    this.ranges.measurement = NaN;
    this.previous = new Set(observations.keys());
    if (observations.size === 0) return;
    if (this.epochs++ === 0) this.text += observationHeader(week, second, this.place);
    this.text += observationRecord(week, second, [...observations.values()]);
  }
}

export async function rinex(path: string, flags: { obs?: string; nav?: string; notBefore?: number }): Promise<void> {
  const converter = new Converter(flags.notBefore ?? 0);
  const decoder = new Decoder({
    protocols: [jupiter],
    onMessage: (message) => converter.take(message),
    onFix: (fix) => fix.longitude + fix.height < Infinity && toEcef(converter.place, fix),
  });
  const input = await openSource(path);
  let interrupted = false;
  let failure: InputError | undefined;
  onInterrupt(() => {
    interrupted = true;
    input.destroy();
  });
  async function* records(): AsyncGenerator<string> {
    try {
      for await (const chunk of readLog(input)) {
        decoder.push(chunk);
        if (converter.text) yield converter.text;
        converter.text = "";
      }
    } catch (error) {
      if (!interrupted) failure = explain(`cannot read ${nameOf(path)}`, error);
    }
    decoder.flush();
    if (converter.text) yield converter.text;
  }
  // The file is made only when there is something for it.
  const text = records();
  const first = await text.next();
  if (flags.obs && !first.done) {
    const file = await createFile(flags.obs);
    file.write(first.value);
    await pipeline(text, file).catch((error) => Promise.reject(explain(`cannot write ${flags.obs}`, error)));
  } else while (!(await text.next()).done);
  const { epochs, ephemerides, implausible } = converter;
  if (flags.nav && ephemerides.size > 0) writeWhole(flags.nav, converter.navigation());
  say(
    `${epochs} epochs, ${ephemerides.size} ephemerides${implausible ? `; ${implausible} that held no plausible orbit were left out` : ""}`,
  );
  if (failure) throw failure;
  if (flags.obs && !epochs)
    throw new InputError(`${nameOf(path)} has no ranges: they need Jupiter messages 1002 and 1007`);
  if (flags.nav && !ephemerides.size)
    throw new InputError(`${nameOf(path)} has no ephemerides: they need Jupiter message 1041`);
}
