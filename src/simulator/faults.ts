/** The simulator's faults, by the names that people give them. */
import type { Simulator } from "./simulator.js";
import type { Faults } from "./world.js";

export const LASTING_FAULTS: Record<string, keyof Faults> = {
  "bit-errors": "bitErrors",
  "dropped-bytes": "droppedBytes",
  "lost-sky": "lostSky",
  "ignored-commands": "ignoredCommands",
  "empty-promises": "emptyPromises",
  unplugged: "unplugged",
  "shorted-antenna": "shortedAntenna",
  "week-rollover": "weekRollover",
};
export const FAULT_NAMES = [...Object.keys(LASTING_FAULTS), "restart", "leap-second"];

/** Of a byte being spoiled or lost, unless another is given. */
export const USUAL_CHANCE = 0.001;

/** A fault that does not last happens once, as it is switched on. */
export function switchFault(simulator: Simulator, name: string, on: boolean, chance = USUAL_CHANCE): void {
  const key = LASTING_FAULTS[name];
  if (key) {
    const isChance = typeof simulator.faults[key] === "number";
    Object.assign(simulator.faults, { [key]: isChance ? Number(on) * chance : on });
  } else if (on && name === "restart") simulator.restart();
  else if (on) simulator.leapSecond();
}
