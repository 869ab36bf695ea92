import * as jupiterInput from "./jupiter/input.js";
import * as jupiterOutput from "./jupiter/output.js";
import type { Layouts } from "./layout.js";
import * as nmeaModules from "./nmea-modules.js";
import * as nmea from "./nmea.js";
import * as rtcm from "./rtcm.js";
import * as tsipCommands from "./tsip/commands.js";
import * as tsipReports from "./tsip/reports.js";
import * as tsipSystemData from "./tsip/system-data.js";
import * as ubxCommands from "./ubx/commands.js";
import * as ubxReports from "./ubx/reports.js";

/** Every layout, by protocol and name. */
export const layouts: Readonly<Record<string, Layouts>> = {
  jupiter: { ...jupiterOutput, ...jupiterInput },
  nmea: { ...nmea, ...nmeaModules },
  tsip: { ...tsipReports, ...tsipCommands, ...tsipSystemData },
  ubx: { ...ubxReports, ...ubxCommands },
  rtcm: { ...rtcm },
};
