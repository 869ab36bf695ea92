/**
 * `jupiter-gps/kit`: all that a protocol or a driver is written with. UBX and the drivers of the modules import nothing
 * else, so whatever they do, a maker's can.
 */
export * from "./protocol-kit.js";
export * from "./driver-kit.js";
