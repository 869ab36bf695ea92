/** UBX and the modules' drivers are written as a maker's would be: with the kit, the messages, and each other. */
import { importsOnly } from "./imports-only.js";

export const kitOnly = importsOnly(
  "src/core",
  /^(kit(-nmea)?\.js$|(ubx|modules)[\\/]|nmea[\\/]generated[\\/])/,
  "This imports only the kit, the messages, UBX and the modules.",
);
