/** The `--fault` flag: NAME[=CHANCE][@FROM[-UNTIL]], with times in seconds from the start. */
import { InvalidArgumentError } from "commander";
import { FAULT_NAMES, switchFault, USUAL_CHANCE } from "../simulator/faults.js";
import type { Simulator } from "../simulator/index.js";
import { toNumber } from "./arguments.js";

export interface Fault {
  name: string;
  chance: number;
  from: number;
  until: number;
}

export function fault(text: string, earlier: Fault[] = []): Fault[] {
  const [, name, chance = `${USUAL_CHANCE}`, from = name === "restart" ? "30" : "0", until = "1e9"] =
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
      switchFault(simulator, name, on, chance);
    }
  };
}
