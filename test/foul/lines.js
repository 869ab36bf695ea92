// What may be at the other end of a UART in foul weather. Each has a `Simulator`'s `setLine`, `write` and `advance`.
import { seeded } from "../../src/simulator/random.js";
import { Wire } from "../../src/simulator/wire.js";
import { capture } from "../support/environment.js";
import { hostile } from "../support/hostile.js";
import { sentence } from "../support/nmea.js";

const bytesOf = (text) => Uint8Array.from(Buffer.from(text, "latin1"));

/** Something that talks at its own rate, and takes no commands. */
export class Talker {
  /** While this gives bytes, they fill every pause. */
  filler = undefined;
  #listener = { baud: 0, parity: 0 };
  #wire = new Wire({ faults: {}, random: seeded(1) }, true);
  #untilNext = 0;
  #sent = 0;

  /** It sends `rate` of the `epochs` each second. */
  constructor(baud, epochs = [], rate = 1) {
    Object.assign(this, { line: { baud, parity: 0 }, epochs, rate });
  }

  setLine(baud, parity) {
    this.#listener = { baud, parity };
  }

  write() {}

  advance(milliseconds) {
    const arrived = [];
    if (this.#untilNext <= 0) {
      this.#wire.add(this.epochs[this.#sent++] ?? []);
      this.#untilNext += 1000 / this.rate;
    }
    this.#untilNext -= milliseconds;
    while (this.filler && 1000 * this.#wire.backlog(this.line) < milliseconds) this.#wire.add(this.filler());
    this.#wire.pass(milliseconds / 1000, this.line, this.#listener, arrived);
    return arrived;
  }
}

/** A real log, cut before each sentence that has this address. */
export function epochsOf(name, address) {
  const text = Buffer.from(capture(name)).toString("latin1");
  const [, ...rest] = text.split(`$${address},`);
  return rest.map((epoch) => bytesOf(`$${address},${epoch}`));
}

export const l76k = () => epochsOf("nmea/quectel-l76k-dual.log", "GNGGA");

function repeating(text) {
  const bytes = bytesOf(text);
  return () => () => bytes;
}

function inTurn(pieces) {
  let count = 0;
  return () => pieces[count++ % pieces.length];
}

function noise() {
  const random = seeded(2);
  return () => Uint8Array.from({ length: 64 }, () => 256 * random());
}

function forgeries() {
  const random = seeded(3);
  const below = (count) => Math.floor(count * random());
  const common = [bytesOf(sentence("GPGSV,3,1,11,01,19,045,31,06,16,156,29,12,05,272,,14,44,084,24"))];
  return () => hostile(below, 1, common);
}

export const wpl = (index, minutes = index) =>
  sentence(`GPWPL,52${minutes.toFixed(3).padStart(6, "0")},N,00515.000,E,BUOY${index}`);

/** Each moves a waypoint, and so costs a write. */
function endlessWaypoints() {
  let count = 0;
  return () => bytesOf(wpl(count % 40, (count++ % 59000) / 1000));
}

/** Each gives a `filler`. */
export const FILLERS = {
  noise,
  forgeries,
  "endless $": repeating("$"),
  "stuffed TSIP starts": repeating("\x10\x10\x41"),
  // The dearest input that is known. What follows the longest header is held back, and then all read in one push.
  "cut-off packets behind Jupiter headers": repeating(`\xff\x81\xe8\x03\xa3\x01\0\0\x76\x78${"\x10\x41".repeat(430)}`),
  "a real log with no pause": () => inTurn(l76k()),
  "another instrument": () => inTurn(epochsOf("nmea/ais-nmea.log", "GPGGA")),
  "endless waypoints": endlessWaypoints,
};
