// A user's session with the firmware, the same wherever it runs.
import { KEYS } from "../../../src/cli/handheld/script.js";
import { Simulator } from "../../../dist/simulator.js";
import { STEP, step } from "./board.js";
import { readManifest } from "./manifest.js";

/** As the manifests have it for an ESP32. */
export const GPS = readManifest("esp32").config.gps;

/** Laps of about 3.5 km. */
export const LAPS = Array.from({ length: 2000 }, (_, i) => ({
  latitude: -33.9 + 0.005 * Math.sin(i / 4),
  longitude: -70.6 + 0.006 * Math.cos(i / 4),
  height: 600,
}));

/** The keys that are down in each step. A word is a key, KEY+ for a long press, or seconds to wait. */
export const keysOf = (script) =>
  script.split(" ").flatMap((word) => {
    const hold = (bits, milliseconds) => Array(milliseconds / STEP).fill(bits);
    if (/^\d/.test(word)) return hold(0, 1000 * word);
    return [...hold(1 << KEYS.get(word.replace("+", "")), word.endsWith("+") ? 1200 : 100), ...hold(0, 300)];
  });

/** `exchange` takes a step's bytes and keys, and gives the bytes that the board sent and its line. */
export async function play(options, script, exchange, simulator = new Simulator({ route: LAPS, ...options })) {
  let line = simulator.elapsed === 0 && "9600 0";
  if (line) simulator.setLine(9600, 0);
  for (const keys of keysOf(script)) {
    const { left, baud, parity = 0 } = await exchange(simulator.advance(STEP), keys);
    simulator.write(left);
    if (line && line !== `${baud} ${parity}`) simulator.setLine(baud, parity);
    line = `${baud} ${parity}`;
  }
  return simulator;
}

/** The `exchange` for a board that runs here. */
export const onBoard = (board) => (bytes, keys) => ({
  left: step(board, bytes, keys),
  baud: board.serial?.baud,
  parity: board.serial?.parity,
});

/** The stack that the manifest asks for where the SDK's default is smaller. */
export const STACK_SLOTS = readManifest("esp").creation.stack;
