/** The DeLorme products are Jupiters that wait to be woken. */
export const MODELS = ["jupiter", "jupiter-nmea", "trimble", "trimble-nmea", "earthmate", "tripmate"] as const;
