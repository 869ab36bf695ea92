import * as gps from "../../src/core/index.js";

const CALM = { bitErrors: 0, droppedBytes: 0, lostSky: false, ignoredCommands: false, unplugged: false };

export const calm = (simulator) => Object.assign(simulator.faults, CALM);

/** Ends the last fault, and begins one of those that a simulator offers, or none. */
export function upset(simulator, below) {
  const [name] = Object.keys(CALM).slice(below(8));
  calm(simulator);
  if (name) simulator.faults[name] = CALM[name] === 0 ? [0.0005, 0.005, 0.05][below(3)] : true;
  else if (below(3) === 0) simulator.restart(["hot", "warm"][below(2)], below(2) === 0);
}

/** Makes one of the requests that a receiver offers, and gives its ticket. */
export function pester(receiver, below) {
  const kind = below(12);
  if (kind < 4) return receiver.identify();
  if (kind < 7) return receiver.readSettings();
  if (kind < 9) return receiver.apply();
  if (kind < 10) return receiver.initialise(51, 0, 0, NaN);
  return kind < 11 ? receiver.restart(gps.HOT_START) : receiver.selfTest();
}
