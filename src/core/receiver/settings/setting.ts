/** The settings of a receiver, exported as the namespace `setting`. Switches are 0 or 1. docs/receiver.md has the units. */

export const protocol = 0;
export const baud = 1;
export const parity = 2;
export const elevationMask = 3;
export const platform = 4;
export const excludedSatellites = 5;
export const dgps = 6;
export const dgpsTimeout = 7;
export const datumDx = 8;
export const datumDy = 9;
export const datumDz = 10;
export const datumAxis = 11;
export const datumInverseFlattening = 12;
export const datum = 13;
export const fixInterval = 14;
export const skyInterval = 15;
export const altitude = 16;
export const cableDelay = 17;
export const pulseOnGps = 18;

// Jupiter only.
export const require3d = 19;
export const requireDgps = 20;
export const fewestSatellites = 21;
export const horizontalErrorLimit = 22;
export const verticalErrorLimit = 23;
export const coldStart = 24;
export const coldStartTimeout = 25;
export const powerSaving = 26;
export const heldAltitude = 27;
export const trackSmoothing = 28;
export const pinning = 29;
export const flawlessOnly = 30;
export const rawInterval = 31;
export const timingMode = 32;
export const surveyLength = 33;

// Trimble only.
export const signalMask = 34;
export const dopMask = 35;
export const dopSwitch = 36;
export const fixMode = 37;
export const positionFilter = 38;
export const altitudeFilter = 39;
export const constellation = 40;

// u-blox, MediaTek and CASIC only.
export const sentences = 41;
