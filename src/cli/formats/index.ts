import { copyMessage } from "../../platform/node/index.js";
import { csv } from "./csv.js";
import { jsonLine, type Format } from "./format.js";
import { geojson } from "./geojson.js";
import { gpsd } from "./gpsd.js";
import { gpx } from "./gpx.js";
import { nmea } from "./nmea.js";

export const formats: Readonly<Record<string, () => Format>> = {
  json: gpsd,
  csv,
  gpx,
  geojson,
  nmea,
  messages: () => ({ message: (message) => jsonLine(copyMessage(message)) }),
};
