// A firmware for any receiver that we know: a Jupiter, a Trimble, or one that speaks NMEA.
import { jupiterDriver, jupiterMemory } from "jupiter-gps/moddable";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { nmeaDriver } from "jupiter-gps/moddable-nmea";
import { tsipDriver, tsipMemory } from "jupiter-gps/moddable-tsip";

export default function main() {
  startHandheld({ drivers: [jupiterDriver, nmeaDriver, tsipDriver], memories: [jupiterMemory, tsipMemory] });
}
