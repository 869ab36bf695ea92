// The complete firmware, for boards that have the room. The SDK compiles this file as it is, and calls it at start-up.
import { marinePages } from "jupiter-gps/marine";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { openDataPort } from "jupiter-gps/moddable-marine";
import { everyReceiver } from "jupiter-gps/moddable-receivers";

export default function main() {
  openDataPort(startHandheld({ ...everyReceiver, pages: marinePages(), skyOnDemand: true }));
}
