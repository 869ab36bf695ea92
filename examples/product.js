// A product's own additions to the handheld, with the public API alone. The same file runs on Node and on Moddable.
import { CENTRE, constant, distance, drawAbsence, label, productPreference, standardPages } from "jupiter-gps/handheld";

const TITLE = label("Lane");
const NO_LANE = label("No destination");
const CHARGING = label("+");

/** How far off the line the bar reaches, in metres. It is stored as the product's preference number 0. */
const laneWidth = productPreference(0, { least: 10, most: 500, initial: 50 });
const laneWidthRow = distance(label("Lane width"), laneWidth, [10, 20, 50, 100, 200, 500]);
const SETUP = constant([laneWidthRow]);

/** The cross-track error as a figure, over a bar that grows towards the side to steer. */
export const lanePage = (handheld) => ({
  title: TITLE,
  draw(screen) {
    const { active, crossTrack } = handheld.navigator.guidance;
    screen.layout(handheld.hasFix() ? 1 : 2);
    if (!handheld.hasFix()) return drawAbsence(handheld);
    if (active) handheld.format.crossTrack(crossTrack);
    else screen.text.label(NO_LANE);
    screen.strip(screen.rest.height >> 1, CENTRE);

    const { y, height } = screen.rest;
    const middle = screen.width >> 1;
    const part = Math.max(-1, Math.min(1, -crossTrack / handheld.settings.get(laneWidth))) || 0;
    const length = Math.round(part * (middle - 1));
    if (!screen.region(0, y, screen.width, height, 2 * length + 1)) return;
    screen.frame.fill(middle, y, 1, height, true);
    screen.frame.fill(middle + Math.min(0, length), y + (height >> 2), Math.abs(length), height >> 1, true);
  },
});

/** Spread these into the options of `Handheld` or `startHandheld`. `power` has `charge()` from 0 to 1, and `isCharging()`. */
export const productOptions = (power) => ({
  pages: [lanePage, ...standardPages()],
  setup: SETUP,
  battery: () => power.charge(),
  marks: [({ screen }) => power.isCharging() && screen.text.label(CHARGING)],
});
