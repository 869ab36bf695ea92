/** The ESP32, whose Preference reads back all that it is given. */
import type { BoardFlash } from "./board.js";
import { openPartition, tenureOfPartition } from "./partition.js";

const flash: BoardFlash = Object.freeze({ open: openPartition, tenure: tenureOfPartition });

export default flash;
