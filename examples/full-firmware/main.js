// A firmware with everything, for any receiver that we know: a Jupiter, a Trimble, or one that speaks NMEA.
import { marinePages } from "jupiter-gps/marine";
import { jupiterDriver, jupiterMemory } from "jupiter-gps/moddable";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { openDataPort } from "jupiter-gps/moddable-marine";
import { nmeaDriver } from "jupiter-gps/moddable-nmea";
import { tsipDriver, tsipMemory } from "jupiter-gps/moddable-tsip";

export default function main() {
  const handheld = startHandheld({
    pages: marinePages(),
    drivers: [jupiterDriver, nmeaDriver, tsipDriver],
    memories: [jupiterMemory, tsipMemory],
    skyOnDemand: true,
  });
  openDataPort(handheld);
}
