/** The DeLorme products are Jupiters that wait to be woken, and the last two are later Trimbles. */
export const MODELS = [
  "jupiter",
  "jupiter-nmea",
  "trimble",
  "trimble-nmea",
  "earthmate",
  "tripmate",
  "jupiter-t",
  "lassen-iq",
  "resolution-smtx",
] as const;
