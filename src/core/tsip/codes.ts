/** The values in TSIP's reports that bear on a fix, and the rules for merging them. */

/** Statuses of 46 and 8F-AC. */
export const DOING_FIXES = 0;
export const CLOCK_MODE_HEALTH = 0xbb;
/** Modes of 8F-AC. In the first two the position is held, not solved for. */
export const ONE_SATELLITE = 1;
export const OVERDETERMINED_CLOCK = 7;
export const HORIZONTAL = 3;
export const CLOCK_HOLD_2D = 6;
/** The dimension of a 2D selection, a bit of 82's mode, an alarm of 8F-AC, and 8F-AD's event for the pulse. */
export const SELECTION_2D = 3;
export const USING_CORRECTIONS = 1;
export const LEAP_PENDING = 128;
export const PULSE_EVENT = 0;

/** Timing packets with no position between them, after which they make the epochs. */
export const TIMING_ALONE = 2;
/** A 32-bit fix time moves in steps of 1/16 s late in the week. */
export const SAME_TIME = 0.07;
/** Seconds by which a fix may differ from the time report before it. */
export const LATENCY = 3;
