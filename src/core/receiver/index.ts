/** The public face of receiver control, which the package's entry points share. */
export { Receiver, type ReceiverOptions } from "./receiver.js";
export * from "./codes.js";
export * as model from "./model.js";
export * as outcome from "./outcome.js";
export * as setting from "./setting.js";
export type { DriverFactory } from "./driver.js";
export type { Sendable } from "./exchange.js";
export type { Host } from "./host.js";
export type { Health, Identity, LinkCounters } from "./reports.js";
