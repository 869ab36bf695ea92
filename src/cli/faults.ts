/** The `--fault` flag: NAME[=CHANCE][@FROM[-UNTIL]], with times in seconds from the start. */
import { InvalidArgumentError } from "commander";
import type { Faults, Simulator } from "../simulator/index.js";
import { toNumber } from "./arguments.js";

export interface Fault {
  name: string;
  chance: number;
  from: number;
  until: number;
}

const LASTING: Record<string, keyof Faults> = {
  "bit-errors": "bitErrors",
  "dropped-bytes": "droppedBytes",
  "lost-sky": "lostSky",
  "ignored-commands": "ignoredCommands",
  unplugged: "unplugged",
  "shorted-antenna": "shortedAntenna",
  "week-rollover": "weekRollover",
};
export const FAULT_NAMES = [...Object.keys(LASTING), "restart", "leap-second"];

export function fault(text: string, earlier: Fault[] = []): Fault[] {
  const [, name, chance = "0.001", from = name === "restart" ? "30" : "0", until = "1e9"] =
    /^([a-z-]+)(?:=([^@]+))?(?:@(\d+)(?:-(\d+))?)?$/.exec(text) ?? [];
  const parsed = { name, chance: toNumber(chance), from: Number(from), until: Number(until) };
  if (FAULT_NAMES.includes(name) && parsed.chance >= 0 && parsed.chance <= 1 && parsed.from < parsed.until)
    return [...earlier, parsed];
  throw new InvalidArgumentError(`Give NAME[=CHANCE][@FROM[-UNTIL]], where NAME is one of ${FAULT_NAMES.join(", ")}.`);
}

/** Gives a function to call as the simulator's time passes. */
export function schedule(simulator: Simulator, faults: readonly Fault[]): () => void {
  const events = faults
    .flatMap((one) => [
      { ...one, at: one.from, on: true },
      { ...one, at: one.until, on: false },
    ])
    .sort((a, b) => a.at - b.at);
  return () => {
    for (; events.length > 0 && 1000 * events[0].at <= simulator.elapsed; events.shift()) {
      const { name, chance, on } = events[0];
      const key = LASTING[name];
      if (key)
        Object.assign(simulator.faults, {
          [key]: typeof simulator.faults[key] === "number" ? Number(on) * chance : on,
        });
      else if (on && name === "restart") simulator.restart();
      else if (on) simulator.leapSecond();
    }
  };
}
