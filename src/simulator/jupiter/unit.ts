/** A Jupiter, as its commands and reports see it. */
import type { Values } from "../../messages/index.js";
import type { Fields, SimulatorCounters } from "../device.js";
import type { Navigator, Satellite, Solution, Start } from "../navigator.js";
import type { JupiterSettings } from "./settings.js";

export interface JupiterUnit {
  readonly navigator: Navigator;
  readonly counters: SimulatorCounters;
  readonly settings: JupiterSettings;
  readonly solution: Solution;
  readonly channels: Satellite[];
  oscillator: { model: Values; table: Values };
  setPorts(host?: Fields, auxiliary?: Fields): void;
  store(block: number): void;
  test(): void;
  restart(start: Start, forgetSettings: boolean): void;
  receiveCorrections(bytes: Uint8Array): void;
}
