/** Takes the decoder's reports to the parts of a receiver, and then to its user. */
import type { DecoderOptions } from "../decoder.js";
import { clearSolution, NO_FIX, type Fix } from "../navigation/fix.js";
import type { Sky } from "../navigation/sky.js";
import type { TimeMark } from "../navigation/time-mark.js";
import type { Message, Protocol } from "../protocol.js";
import { ACQUIRING, NAVIGATING } from "./codes.js";
import type { Driver } from "./driver.js";
import type { Receiver } from "./receiver.js";
import { skyInterval } from "./setting.js";

export class Intake implements DecoderOptions {
  readonly protocols: Protocol[] = [];
  readonly notBefore: number | undefined;
  readonly capacity: number | undefined;
  readonly satellites: number | undefined;
  /** What the decoder reports now is old. */
  muted = false;
  private readonly receiver: Receiver;
  /** A driver other than the one in charge, and how well its frames have proved themselves. */
  private suitor: Driver | undefined = undefined;
  private proof = 0;

  constructor(receiver: Receiver) {
    const { options, drivers } = receiver;
    this.receiver = receiver;
    this.notBefore = options.notBefore;
    this.capacity = options.capacity;
    this.satellites = options.satellites;
    for (let i = 0; i < drivers.length; i++) this.protocols[i] = drivers[i].protocol;
  }

  onMessage(message: Message): void {
    const receiver = this.receiver;
    if (this.muted) return;
    if ((receiver.driver && receiver.driver.name === message.protocol) || this.court(message)) {
      this.suitor = undefined;
      if (receiver.now > receiver.line.heardAt) receiver.line.heardAt = receiver.now;
      (receiver.driver as Driver).heard(message);
      for (let i = 0; i < receiver.companions.length; i++) receiver.companions[i].heard?.(message);
    }
    if (receiver.options.onMessage) receiver.options.onMessage(message);
  }

  onFix(fix: Fix): void {
    const receiver = this.receiver;
    // `fix` is the receiver's own, so one that is passed over must not leave its position behind.
    if (this.muted || !receiver.driver) return clearSolution(fix);
    const doubted = !receiver.driver.trusts(fix);
    if (doubted) receiver.decoder.counters.malformed++;
    if (doubted || !receiver.freshness.accepts(fix)) return receiver.expire();
    receiver.reports++;
    receiver.expiresAt = receiver.freshness.expiry();
    receiver.enter(fix.mode === NO_FIX ? ACQUIRING : NAVIGATING);
    if (receiver.options.onFix) receiver.options.onFix(fix);
  }

  onSky(sky: Sky): void {
    const receiver = this.receiver;
    if (this.muted || !receiver.driver) return;
    receiver.freshness.measure(skyInterval, receiver.now);
    if (receiver.options.onSky) receiver.options.onSky(sky);
  }

  onTimeMark(mark: TimeMark): void {
    const receiver = this.receiver;
    if (this.muted) return;
    receiver.pulses.mark(mark, receiver.now);
    if (receiver.options.onTimeMark) receiver.options.onTimeMark(mark);
  }

  /** Says whether the message has put its driver in charge. */
  private court(message: Message): boolean {
    const drivers = this.receiver.drivers;
    let i = 0;
    while (drivers[i].name !== message.protocol) i++;
    this.proof = (drivers[i] === this.suitor ? this.proof : 0) + drivers[i].weigh(message);
    this.suitor = drivers[i];
    if (this.proof >= 2) this.receiver.found(drivers[i]);
    return this.proof >= 2;
  }
}
