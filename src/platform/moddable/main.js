// The standard firmware. The SDK compiles this file as it is, and calls it at start-up.
import { jupiterDriver } from "jupiter-gps/moddable";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { nmeaDriver } from "jupiter-gps/moddable-nmea";

export default function main() {
  startHandheld({ drivers: [jupiterDriver, nmeaDriver] });
}
