import { csv } from "./csv.js";
import { jsonLine, type Format } from "./format.js";
import { geojson } from "./geojson.js";
import { gpsd } from "./gpsd.js";
import { gpx } from "./gpx.js";
import { nmea } from "./nmea.js";

/** Every layout takes a while to load, so only this format does it. */
async function messages(): Promise<Format> {
  const { copyMessage } = await import("../../messages/index.js");
  return { message: (message) => jsonLine(copyMessage(message)) };
}

export const formats: Readonly<Record<string, () => Format | Promise<Format>>> = {
  json: gpsd,
  csv,
  gpx,
  geojson,
  nmea,
  messages,
};
