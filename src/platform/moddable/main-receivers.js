// The standard firmware, for every receiver that we know. The SDK compiles this file as it is, and calls it at start-up.
import { startHandheld } from "jupiter-gps/moddable-handheld";
import { everyReceiver } from "jupiter-gps/moddable-receivers";

export default function main() {
  startHandheld({ ...everyReceiver, skyOnDemand: true });
}
