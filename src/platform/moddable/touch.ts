/** Where a finger is, from whichever kind of touch screen the board has. */
import config from "mc/config";
import { hasPins } from "./pins.js";

export interface Point {
  x: number;
  y: number;
}

/** Gives the point that is touched, in the panel's own coordinates, before any rotation. */
export type TouchScreen = () => Point | undefined;

/** The SDK's drivers: the newer kind has `sample`, and the older `read`. */
interface Driver {
  sample?(): Point[] | undefined;
  read(points: (Point & { state: number })[]): void;
}
type DriverClass = new (options: { onSample?(): void }) => Driver;

declare const device: { sensor?: { Touch?: DriverClass } };

/** The older drivers' states of a point. */
const DOWN = 1;
const CONTACT = 2;

function fromDriver(driver: Driver): TouchScreen {
  const points = [{ x: 0, y: 0, state: 0 }];
  let last: Point | undefined;
  return () => {
    if (driver.sample) {
      // It gives nothing at all while there is no news.
      const sample = driver.sample();
      if (sample) last = sample[0];
      return last;
    }
    driver.read(points);
    return points[0].state === DOWN || points[0].state === CONTACT ? points[0] : undefined;
  };
}

/** The desktop simulator's mouse. A click that is over before anyone has asked is still given once. */
function fromMouse(): TouchScreen {
  let point: Point | undefined;
  let held = false;
  const release = (): void => {
    held = false;
  };
  const context = {
    onTouchBegan(_: number, x: number, y: number): void {
      point = { x, y };
      held = true;
    },
    onTouchEnded: release,
    onTouchCancelled: release,
  };
  Object.assign(screen, { context });
  return () => {
    const touched = point;
    if (!held) point = undefined;
    return touched;
  };
}

const touchDriver = (): DriverClass | undefined => config.Touch || device.sensor?.Touch;

export const hasTouchScreen = (): boolean => !hasPins() || touchDriver() !== undefined;

export function openTouchScreen(): TouchScreen | undefined {
  if (!hasPins()) return fromMouse();
  const Touch = touchDriver();
  return Touch && fromDriver(new Touch({}));
}
