/** The public face of receiver control, which the package's entry points share. */
export { Receiver, type ReceiverOptions } from "./receiver.js";
export * from "./codes.js";
export * as model from "./model.js";
export * as outcome from "./requests/outcome.js";
export * as setting from "./settings/setting.js";
export * as sentence from "./settings/sentence.js";
export type { Driver, DriverFactory } from "./driver.js";
export type { Reply } from "./requests/request.js";
export type { Sendable } from "./requests/exchange.js";
export type { Host } from "./host.js";
export type { Health, Identity, LinkCounters } from "./reports.js";
