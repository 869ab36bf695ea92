/** The part of `jupiter-gps/kit` that a driver is written with. */
export type { Driver, DriverFactory, DriverKit } from "./receiver/driver.js";
