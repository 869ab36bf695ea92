/** The part of `jupiter-gps/kit` that a driver is written with. */
export { Control } from "./receiver/control.js";
export { BLIND, FIRST_GROUP, LINE_GROUP, NO_GROUP } from "./receiver/driver.js";
export type { Driver, DriverFactory, DriverKit, Outgoing } from "./receiver/driver.js";
export { NO_REPLY, RESTARTED, type Sendable } from "./receiver/requests/exchange.js";
export type { Identity } from "./receiver/reports.js";

export * from "./receiver/codes.js";
export * as model from "./receiver/model.js";
export * as outcome from "./receiver/requests/outcome.js";
export * as sentence from "./receiver/settings/sentence.js";
export * as setting from "./receiver/settings/setting.js";

export { ascii } from "./ascii.js";
