/** A board of which we know only that it has the SDK's Serial. The ESP32 builds on the same module, so that is no entry. */
export { default } from "./standard.js";
