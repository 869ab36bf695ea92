// The complete firmware for a Jupiter alone. The SDK compiles this file as it is, and calls it at start-up.
import { marinePages } from "jupiter-gps/marine";
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { openDataPort } from "jupiter-gps/moddable-marine";

export default function main() {
  openDataPort(startHandheld({ pages: marinePages(), skyOnDemand: true }));
}
