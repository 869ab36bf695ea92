import * as gps from "../../src/core/index.js";
import { drain } from "../../src/messages/index.js";
import { Simulator } from "../../src/simulator/index.js";

export const DRIVERS = [gps.jupiterDriver, gps.nmeaDriver, gps.tsipDriver];
export const OUTCOMES = Object.fromEntries(Object.entries(gps.outcome).map(([name, code]) => [code, name]));

/** A `Receiver` on a simulator. `sent` gathers all that it transmits, with the time. */
export function rig(model = {}, options = {}) {
  const simulator = model instanceof Simulator ? model : new Simulator(model);
  const ended = [];
  const sent = [];
  const receiver = new gps.Receiver({
    drivers: DRIVERS,
    onLine: simulator.setLine,
    onDone: (ticket, outcome) => ended.push([ticket, OUTCOMES[outcome]]),
    ...options,
  });
  const write = simulator.write.bind(simulator);
  simulator.write = (bytes) => (sent.push({ at: simulator.elapsed, bytes }), write(bytes));
  const run = (seconds) => simulator.drive(receiver, 1000 * seconds);
  /** Gives the seconds that it took. */
  function until(condition, limit = 60) {
    const start = simulator.elapsed;
    while (!condition()) {
      if (simulator.elapsed - start > 1000 * limit) throw new Error(`Not within ${limit} s: ${condition}`);
      run(0.02);
    }
    return (simulator.elapsed - start) / 1000;
  }
  function outcomeOf(ticket, limit) {
    until(() => ended.some(([one]) => one === ticket), limit);
    return ended.find(([one]) => one === ticket)[1];
  }
  const fixed = (limit) => until(() => receiver.state === gps.NAVIGATING, limit);
  const set = (values) => Object.entries(values).every(([name, value]) => receiver.set(gps.setting[name], value));
  return { simulator, receiver, ended, sent, run, until, outcomeOf, fixed, set };
}

/** A `Receiver` whose other end is the test itself. */
export function scripted(options = {}) {
  const ended = [];
  const receiver = new gps.Receiver({
    drivers: DRIVERS,
    onDone: (ticket, outcome) => ended.push(OUTCOMES[outcome]),
    ...options,
  });
  let now = 0;
  /** Gives what was sent meanwhile. */
  function pass(milliseconds) {
    const sent = [];
    for (const end = now + milliseconds; now < end;) {
      receiver.tick((now += 10));
      sent.push(...drain(receiver.output));
    }
    return Uint8Array.from(sent);
  }
  return { receiver, ended, pass, now: () => now };
}

export function memoryStorage(slots = new Map()) {
  return {
    slots,
    writes: 0,
    read(slot, target) {
      target.set(slots.get(slot)?.subarray(0, target.length) ?? []);
      return slots.get(slot)?.length ?? 0;
    },
    write(slot, source, length) {
      this.writes++;
      return Boolean(slots.set(slot, source.slice(0, length)));
    },
  };
}

/** In metres, over a few kilometres at most. */
export const apart = (a, b) =>
  111200 * Math.hypot(a.latitude - b.latitude, (a.longitude - b.longitude) * Math.cos((a.latitude * Math.PI) / 180));
