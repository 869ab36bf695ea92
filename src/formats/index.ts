import { copyMessage } from "../messages/index.js";
import { csv } from "./csv.js";
import { jsonLine, type Format } from "./format.js";
import { geojson } from "./geojson.js";
import { gpsd } from "./gpsd.js";
import { gpx } from "./gpx.js";
import { nmea } from "./nmea.js";

const messages = (): Format => ({ message: (message) => jsonLine(copyMessage(message)) });

export const formats: Readonly<Record<string, () => Format>> = {
  json: gpsd,
  csv,
  gpx,
  geojson,
  nmea,
  messages,
};
