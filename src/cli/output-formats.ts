/** The formats of `jupiter decode`, by name. */
import type { MakeFormat } from "../formats/format.js";

/** What `jupiter decode` can print. Each is loaded only when it is chosen, since `messages` brings in every layout. */
export const formats: Readonly<Record<string, () => Promise<MakeFormat>>> = {
  json: async () => (await import("../formats/gpsd.js")).gpsd,
  csv: async () => (await import("../formats/csv.js")).csv,
  gpx: async () => (await import("../formats/gpx.js")).gpx,
  geojson: async () => (await import("../formats/geojson.js")).geojson,
  nmea: async () => (await import("../formats/nmea.js")).nmea,
  messages: async () => (await import("../formats/messages.js")).messages,
};
