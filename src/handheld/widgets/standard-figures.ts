/** The figures that the standard pages show. Exported as the namespace `figure`. Without a fix, those that need one are dashes. */
import { FIX_3D } from "../../core/navigation/fix.js";
import { constant } from "../constant.js";
import { PLUS_MINUS, type Label } from "../display/label.js";
import type { Shell } from "../shell.js";
import { words } from "../words/english.js";
import type { Figure } from "./figures.js";

type Value = (handheld: Shell) => number;

const MINUTE = 60000;
/** In metres. A larger error is as good as none. */
const LARGEST_ERROR = 3000;

const writeDistance = (handheld: Shell, metres: number): unknown => handheld.format.distance(metres);
const writeLongDistance = (handheld: Shell, metres: number): unknown => handheld.format.longDistance(metres);
const writeLength = (handheld: Shell, metres: number): unknown => handheld.format.length(metres);
const writeBearing = (handheld: Shell, degrees: number): unknown => handheld.format.bearing(degrees);
const writeDuration = (handheld: Shell, seconds: number): unknown => handheld.format.duration(seconds);
const writeSpeed = (handheld: Shell, speed: number): unknown => handheld.format.speed(speed);
const writeNumber = (handheld: Shell, count: number): unknown => handheld.screen.text.number(count);
const speedUnit = (handheld: Shell): unknown => handheld.format.speedUnit();
const longUnit = (handheld: Shell): unknown => handheld.format.longUnit();

function writeMinute(handheld: Shell, minute: number): void {
  if (isNaN(minute)) handheld.screen.text.number(minute);
  else handheld.format.timeOfDay(MINUTE * minute);
}

// Figures of your own: `value` gives metres, metres a second, true degrees, seconds, a count, or UTC in whole minutes.

/*#__NO_SIDE_EFFECTS__*/
export function ofDistance(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeDistance });
}

/*#__NO_SIDE_EFFECTS__*/
export function ofSpeed(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeSpeed, unit: speedUnit });
}

/*#__NO_SIDE_EFFECTS__*/
export function ofBearing(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeBearing });
}

/*#__NO_SIDE_EFFECTS__*/
export function ofDuration(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeDuration });
}

/*#__NO_SIDE_EFFECTS__*/
export function ofCount(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeNumber });
}

/*#__NO_SIDE_EFFECTS__*/
export function ofMinute(name: Label, value: Value): Figure {
  return constant({ name, value, write: writeMinute });
}

export const speed = ofSpeed(words.speed, ({ navigator }) => {
  if (!navigator.hasFix()) return NaN;
  return navigator.here.isMoving() ? navigator.here.speed : 0;
});

export const course = ofBearing(words.course, ({ navigator }) =>
  navigator.hasFix() && navigator.here.isMoving() ? navigator.here.course : NaN,
);

export const distance = ofDistance(words.distance, ({ navigator }) => navigator.guidance.distance);
export const bearing = ofBearing(words.bearing, ({ navigator }) => navigator.guidance.bearing);
export const timeToGo = ofDuration(words.timeToGo, ({ navigator }) => navigator.guidance.timeToGo);
export const closingSpeed = ofSpeed(words.closingSpeed, ({ navigator }) => navigator.guidance.closingSpeed);

export const arrivalTime = ofMinute(words.arrivalTime, ({ navigator }) =>
  Math.floor((navigator.time() + 1000 * navigator.guidance.timeToGo) / MINUTE),
);

export const crossTrack: Figure = constant({
  name: words.crossTrack,
  value: ({ navigator }: Shell) => navigator.guidance.crossTrack,
  write: ({ format }: Shell, metres: number) => format.crossTrack(metres),
});

export const time = ofMinute(words.time, ({ navigator }) => Math.floor(navigator.time() / MINUTE));

/** Above sea level. */
export const altitude: Figure = constant({
  name: words.altitude,
  value: ({ receiver: { fix } }: Shell) => (fix.mode === FIX_3D ? Math.floor(10 * fix.altitude + 0.5) / 10 : NaN),
  write: writeLength,
});

export const ellipsoidHeight: Figure = constant({
  name: words.ellipsoidHeight,
  value: ({ receiver: { fix } }: Shell) => (fix.mode === FIX_3D ? Math.floor(10 * fix.height + 0.5) / 10 : NaN),
  write: writeLength,
});

export const accuracy: Figure = constant({
  name: words.accuracy,
  value: ({ receiver: { fix } }: Shell) => (fix.horizontalError < LARGEST_ERROR ? fix.horizontalError : NaN),
  write(handheld: Shell, metres: number) {
    if (!isNaN(metres)) handheld.screen.text.letter(PLUS_MINUS);
    handheld.format.length(metres);
  },
});

export const satellitesUsed = ofCount(words.satellitesUsed, ({ receiver }) => receiver.fix.satellitesUsed);

export const hdop: Figure = constant({
  name: words.hdop,
  value: ({ receiver }: Shell) => receiver.fix.hdop || receiver.sky.hdop,
  write: ({ screen }: Shell, value: number) => screen.text.number(value, 1),
});

export const tripDistance: Figure = constant({
  name: words.tripDistance,
  value: ({ navigator }: Shell) => navigator.trip.distance,
  write: writeLongDistance,
  unit: longUnit,
});

export const odometer: Figure = constant({
  name: words.odometer,
  value: ({ navigator }: Shell) => navigator.trip.odometer,
  write: writeLongDistance,
  unit: longUnit,
});

export const movingTime = ofDuration(words.movingTime, ({ navigator }) => navigator.trip.movingTime);
export const stoppedTime = ofDuration(words.stoppedTime, ({ navigator }) => navigator.trip.stoppedTime);
export const averageSpeed = ofSpeed(words.averageSpeed, ({ navigator }) => navigator.trip.averageSpeed);
export const maximumSpeed = ofSpeed(words.maximumSpeed, ({ navigator }) => navigator.trip.maximumSpeed);
