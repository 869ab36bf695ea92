/** A board on which we know of no raw flash. Records go to Preference. */
import type { BoardFlash } from "./board.js";

const flash: BoardFlash = Object.freeze({ open: () => undefined });

export default flash;
