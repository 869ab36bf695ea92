/** The ESP8266 and the nRF52, which share the Pico's Preference. */
import preferenceSector from "jupiter-gps/native/preference-sector";
import type { BoardFlash } from "./board.js";
import { openPartition, tenureOfPartition } from "./partition.js";

const flash: BoardFlash = Object.freeze({ open: openPartition, tenure: tenureOfPartition, preferenceSector });

export default flash;
