// The standard firmware. The SDK compiles this file as it is, and calls it at start-up.
import { startHandheld } from "jupiter-gps/moddable-handheld";

export default function main() {
  startHandheld({ skyOnDemand: true });
}
