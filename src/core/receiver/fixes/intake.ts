/** Takes the decoder's reports to the link and its driver, and passes on only the fixes that are sound and fresh. */
import { Decoder, type DecoderOptions } from "../../decoder.js";
import { clearSolution, type Fix } from "../../navigation/fix.js";
import type { Sky } from "../../navigation/sky.js";
import type { TimeMark } from "../../navigation/time-mark.js";
import type { Message, Protocol } from "../../protocol.js";
import type { ReceiveRing } from "../../receive-ring.js";
import { Cadence, SAME_ARRIVAL, SAME_STAMP } from "./cadence.js";
import type { Companion } from "../companion.js";
import { Continuity } from "./continuity.js";
import type { Driver } from "../driver.js";
import { Freshness, GRACE } from "./freshness.js";
import { namesOf, protocolsOf } from "../link/drivers.js";
import { PROGRAMS_REPLY, type Exchange } from "../requests/exchange.js";
import type { Request } from "../requests/request.js";
import { noteProtocol } from "../settings/reading.js";
import type { Link } from "../link/link.js";
import { PulseClock } from "./pulse.js";
import type { Clock } from "../scheduler.js";
import { fixInterval, skyInterval } from "../settings/setting.js";
import type { Settings } from "../settings/settings.js";

export interface IntakeHost extends Clock {
  /** The user's callbacks, and the decoder's sizes. */
  readonly options: Omit<DecoderOptions, "protocols">;
  readonly companions: readonly Companion[];
  readonly exchange: Exchange;
  readonly queue: { readonly request: Request };
  offerFix(fix: Fix, expiresAt: number): void;
  withdrawFix(): void;
  pollAfresh(): void;
}

export class Intake implements DecoderOptions {
  readonly protocols: Protocol[];
  readonly decoder: Decoder;
  readonly freshness: Freshness = new Freshness();
  readonly pulses: PulseClock = new PulseClock();
  private readonly host: IntakeHost;
  private readonly link: Link;
  private readonly settings: Settings;
  private readonly continuity = new Continuity();
  private readonly fixes = new Cadence(fixInterval);
  private readonly skies = new Cadence(skyInterval);
  /** What the decoder reports now is old. */
  private muted = false;

  constructor(host: IntakeHost, link: Link, settings: Settings) {
    this.host = host;
    this.link = link;
    this.settings = settings;
    this.protocols = protocolsOf(link.drivers);
    this.decoder = new Decoder(this);
    this.decoder.spare = this;
    link.names = namesOf(link.drivers, this.protocols, this.decoder);
  }

  get notBefore(): number | undefined {
    return this.host.options.notBefore;
  }

  get capacity(): number | undefined {
    return this.host.options.capacity;
  }

  get satellites(): number | undefined {
    return this.host.options.satellites;
  }

  /** Milliseconds for which a fix stays fresh. */
  fixLife(): number {
    const { settings } = this;
    const wanted = settings.hasFailed(fixInterval) ? NaN : settings.wanted[fixInterval];
    return 1000 * (wanted || settings.actual[fixInterval] || 1) + GRACE;
  }

  /** The receiver was found, or has restarted. */
  restart(protocolChanged: boolean): void {
    if (protocolChanged) this.continuity.forget();
    this.freshness.reset(this.host.now);
    this.measureAfresh();
  }

  measureAfresh(): void {
    this.fixes.restart();
    this.skies.restart();
  }

  /** Empties the decoder of what came before a gap. */
  discard(): void {
    this.muted = true;
    this.decoder.flush();
    this.muted = false;
  }

  /** Bytes that belong to no frame. */
  take(ring: ReceiveRing, end: number): void {
    this.decoder.counters.skippedBytes += end - ring.head;
    this.link.search.take(ring.bytes, ring.head, end);
  }

  onMessage(message: Message): void {
    if (this.muted) return;
    const { companions, options } = this.host;
    const { reply } = this.host.queue.request;
    if (reply && this.host.exchange.awaits(PROGRAMS_REPLY) && reply.is(message)) {
      this.host.exchange.answer(PROGRAMS_REPLY, message);
    }
    const driver = this.link.hear(message);
    if (driver) {
      driver.heard?.(message);
      for (let i = 0; i < companions.length; i++) companions[i].heard?.(message);
    }
    if (options.onMessage) options.onMessage(message);
  }

  onFix(fix: Fix): void {
    const { host } = this;
    const { driver } = this.link;
    // `fix` is the receiver's own, so one that is passed over must not leave its position behind.
    if (this.muted || !driver) return clearSolution(fix);
    if (driver.base) noteProtocol(this.settings, fix.protocol);
    driver.fixed?.(fix);
    if (!this.trusts(driver, fix)) {
      this.decoder.counters.malformed++;
      return host.withdrawFix();
    }
    const damage = this.decoder.counters.skippedBytes;
    if (fix.timeOfDay >= 0) this.fixes.note(this.settings, 1000 * fix.timeOfDay, SAME_STAMP, damage);
    else this.fixes.note(this.settings, host.now, SAME_ARRIVAL, damage);
    const life = this.fixLife();
    if (this.freshness.accepts(fix, host.now, life)) host.offerFix(fix, this.freshness.at + life);
    else host.withdrawFix();
  }

  onSky(sky: Sky): void {
    const { now, options } = this.host;
    if (this.muted || !this.link.driver) return;
    this.skies.note(this.settings, now, SAME_ARRIVAL, this.decoder.counters.skippedBytes);
    if (options.onSky) options.onSky(sky);
  }

  /** The receiver sent a sky, so it counts towards their interval though nobody wants it. */
  onSkyPassed(): void {
    if (this.muted || !this.link.driver) return;
    this.skies.note(this.settings, this.host.now, SAME_ARRIVAL, this.decoder.counters.skippedBytes);
  }

  onTimeMark(mark: TimeMark): void {
    const { now, options } = this.host;
    if (this.muted) return;
    this.pulses.mark(mark, now);
    if (options.onTimeMark) options.onTimeMark(mark);
  }

  private trusts(driver: Driver, fix: Fix): boolean {
    const { continuity, decoder, host } = this;
    if (!driver.unchecked) return continuity.vouchesFor(fix, host.now, decoder.counters);
    if (continuity.follows(fix, host.now, decoder.counters)) return true;
    // The damage may have been to a report that holds for many fixes, so those are asked for again.
    if (continuity.disputesTime) decoder.current?.forgetDate?.();
    host.pollAfresh();
    return false;
  }
}
