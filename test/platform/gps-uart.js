// Stands in for Moddable's `embedded:sensor/Location/GPS-UART`, as far as it uses its `protocol`.
const DECIMALS = { latitude: 6, longitude: 6, altitude: 1, accuracy: 1, altitudeAccuracy: 1, heading: 1, speed: 2 };

export class GpsUart {
  /** What `sample()` gave at each `onSample`, and what was written to the port. */
  samples = [];
  written;
  #known = {};
  #parser;

  constructor(protocol) {
    if (typeof protocol !== "function") throw new Error("invalid protocol");
    this.#parser = new protocol((parsed) => this.#apply(protocol.location(parsed)));
    this.identification = { ...protocol.identification };
    this.written = protocol.setup?.() ?? [];
  }

  /** Each read is an ArrayBuffer of its own. There is no flush. */
  arrive(bytes, piece = 50) {
    for (let at = 0; at < bytes.length; at += piece)
      this.#parser.push(Uint8Array.from(bytes.slice(at, at + piece)).buffer);
    return this.samples;
  }

  #apply(update) {
    if (!update) return;
    if ("fix" in update && !update.fix) return this.#lose();
    let hasChanged = false;
    for (const [name, decimals] of Object.entries(DECIMALS)) {
      if (update[name] === undefined || update[name] === null) continue;
      const value = Number(update[name].toFixed(decimals));
      hasChanged ||= value !== this.#known[name];
      this.#known[name] = value;
    }
    if (hasChanged && "latitude" in this.#known) this.samples.push({ ...this.#known });
  }

  #lose() {
    if ("latitude" in this.#known) this.samples.push(undefined);
    this.#known = {};
  }
}
