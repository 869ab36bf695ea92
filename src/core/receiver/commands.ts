/** The part of each request that is the same for every make: its checks, and a restart that moves the receiver. */
import { DAY, GPS_EPOCH } from "../navigation/calendar.js";
import { FACTORY_RESET } from "./codes.js";
import { INITIALISE, RESTART, SEND, type Driver, type Job, type Request } from "./driver.js";
import { CONFIRMED, INVALID, NO_RECEIVER } from "./outcome.js";
import type { Receiver } from "./receiver.js";

/** Receivers take years up to 2079. */
const LAST_DAY = 40176;

function isValid(request: Request): boolean {
  const values = request.values;
  if (request.kind === SEND) return values[0] > 0;
  if (request.kind === RESTART) return values[0] >= 0 && values[0] <= FACTORY_RESET && values[0] % 1 === 0;
  if (request.kind !== INITIALISE) return true;
  const placed = Math.abs(values[0]) <= 90 && Math.abs(values[1]) <= 180 && !(Math.abs(values[2]) > 50000);
  const timed = values[3] >= GPS_EPOCH && values[3] < LAST_DAY * DAY;
  return (placed || (timed && isNaN(values[0]) && isNaN(values[1]))) && (timed || isNaN(values[3]));
}

export class Commands implements Job {
  private readonly receiver: Receiver;

  constructor(receiver: Receiver) {
    this.receiver = receiver;
  }

  run(request: Request): number {
    const { line, nmea } = this.receiver;
    const driver = this.receiver.driver as Driver;
    if (request.step === 0 && !isValid(request)) return INVALID;
    if (request.kind === RESTART) {
      // Straps, or the loss of its memory, may bring the receiver back on another line or in another protocol.
      const place = (line.baud + line.parity) * (driver === nmea ? -1 : 1);
      if (request.result === NO_RECEIVER) return place === request.values[1] ? NO_RECEIVER : CONFIRMED;
      request.values[1] = place;
      request.resumes = true;
    }
    return driver.run(request);
  }
}
