import { setImmediate } from "node:timers";

/** `npm run fuzz` multiplies the cases of each property test, and SEED moves them to others. */
export const EFFORT = Number(process.env.FUZZ ?? 1);
export const seeds = (count) => Array.from({ length: count * EFFORT }, (_, i) => Number(process.env.SEED ?? 1) + i);
/** A long synchronous test must let the runner hear from it. */
export const breathe = () => new Promise((resolve) => setImmediate(resolve));
export const LONG = { timeout: 600_000 * EFFORT };
