/**
 * A Jupiter may be wired to start in NMEA, in which it has no warm start and few settings. A firmware without NMEA brings
 * it over to binary as a matter of course. One that reads NMEA has to ask, and must not ask that of any other make.
 */
import { jupiterDriver } from "../../core/jupiter/driver.js";
import { NMEA } from "../../core/nmea/frame.js";
import { BINARY_PROTOCOL } from "../../core/receiver/codes.js";
import type { Companion } from "../../core/receiver/companion.js";
import type { Driver } from "../../core/receiver/driver.js";
import { JUPITER } from "../../core/receiver/model.js";
import type { Receiver } from "../../core/receiver/receiver.js";
import { PENDING } from "../../core/receiver/requests/outcome.js";
import * as setting from "../../core/receiver/settings/setting.js";

class BinaryRequest implements Companion {
  /** The setting is wanted by us, and not by the program. */
  private isOurs = false;
  /** Once each time that the receiver is found in NMEA. */
  private hasAsked = false;

  constructor(private readonly receiver: Receiver) {}

  tick(): void {
    const { receiver } = this;
    if (this.isOurs) return this.letGoWhenOver();
    if (receiver.protocol !== NMEA) this.hasAsked = false;
    else if (!this.hasAsked && receiver.model === JUPITER && receiver.commandable) this.ask();
  }

  private ask(): void {
    this.hasAsked = true;
    this.isOurs = isNaN(this.receiver.wanted(setting.protocol));
    if (this.isOurs) this.receiver.set(setting.protocol, BINARY_PROTOCOL);
  }

  private letGoWhenOver(): void {
    const { receiver } = this;
    const isStillOurs = receiver.wanted(setting.protocol) === BINARY_PROTOCOL;
    if (isStillOurs && receiver.model === JUPITER && receiver.outcomeOf(setting.protocol) === PENDING) return;
    this.isOurs = false;
    if (isStillOurs) receiver.set(setting.protocol, NaN);
  }
}

/** `jupiterDriver`, for a firmware that also has `nmeaDriver`. */
export function jupiterInBinary(receiver: Receiver): Driver {
  receiver.attach(new BinaryRequest(receiver));
  return jupiterDriver(receiver);
}
