/** `jupiter-gps/simulator`: receivers that answer commands, on virtual time and with no I/O. */
export type { SimulatorCounters, SimulatorSettings } from "./device.js";
export type { Start } from "./navigator.js";
export type { RoutePoint } from "./route.js";
export { Simulator, type SimulatorOptions } from "./simulator.js";
export type { LineSettings } from "./wire.js";
export type { Faults } from "./world.js";
