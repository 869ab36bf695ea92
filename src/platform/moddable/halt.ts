/** Says why the firmware is failing, with nothing but the panel and the buzzer. It needs no event loop and no storage. */
import Timer from "timer";
import { INVERSE, PLAIN } from "../../handheld/display/lettering.js";
import type { Label } from "../../handheld/display/label.js";
import { Screen } from "../../handheld/display/screen.js";
import { FailurePage, reasonOf, type Failure } from "../../handheld/failure.js";
import { words, type Catalogue, type Keypad } from "../../handheld/standard.js";
import { openBuzzer } from "./buzzer.js";
import { Display, Picture, type DisplayOptions } from "./display.js";
import { openScanner, type KeypadOptions } from "./keypad.js";
import { settleHandheldPins, withConfig } from "./pin-options.js";
import { openTouchScreen } from "./touch.js";

type Reason = Pick<Failure, "cause" | "message">;

interface HaltOptions extends DisplayOptions, KeypadOptions {
  buzzer?: number;
  words?: Catalogue;
}

/** In milliseconds. */
const BEEP = 250;
const LOOK = 50;
const LONG_SLEEP = 1000;
/** More would only take memory. */
const MOST_ROWS = 135;

/** Shows the reason at once, under a heading and over a last line. */
export function showFailure(
  display: Display,
  catalogue: Catalogue | undefined,
  reason: Reason,
  heading: Label,
  advice?: Label,
): void {
  const { width } = display;
  const height = Math.min(MOST_ROWS, display.height);
  const picture = new Picture(0, 0, width, height);
  const screen = new Screen(width, height, { pixels: picture.pixels });
  screen.text.catalogue = catalogue;
  const page = new FailurePage(screen, heading, reasonOf(screen, reason.cause, reason.message));
  do {
    screen.begin();
    screen.text.label(heading);
    screen.strip(screen.row, INVERSE + PLAIN);
    page.draw(screen);
    if (advice) screen.text.label(advice);
    screen.cell(0, height - screen.row, width, screen.row, PLAIN);
  } while (screen.unfinished);
  display.draw(picture, 0, 0, width, height);
}

/** Whatever is wrong may be wrong with this part too, and the others must still be tried. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function presentSample(keypad: Keypad): number {
  let sample = keypad.read();
  while (keypad.age) sample = keypad.read();
  return sample;
}

export function showHalted(given: HaltOptions, reason: Reason): void {
  const options = withConfig(given);
  attempt(() => showFailure(new Display(options), options.words, reason, words.halted, words.switchOffAndOn));
}

/** For a firmware that cannot start. Nothing is keeping watch, so it sounds until a key or the glass is pressed. */
export function halt(given: HaltOptions, reason: Reason): never {
  showHalted(given, reason);
  // Pins that will not do are not touched here either.
  const pins: HaltOptions = attempt(() => settleHandheldPins(withConfig(given))) ?? {};
  const buzz = attempt(() => openBuzzer(pins.buzzer));
  const keypad = attempt(() => openScanner(pins, () => {}));
  const touchScreen = attempt(openTouchScreen);
  // What is down from the beginning was not pressed for this.
  let wasDown = true;
  for (let time = 0; buzz; time = (time + LOOK) % (2 * BEEP)) {
    const isDown = Boolean((keypad && presentSample(keypad)) || touchScreen?.());
    if (isDown && !wasDown) break;
    wasDown = isDown;
    buzz(time < BEEP);
    Timer.delay(LOOK);
  }
  buzz?.(false);
  for (;;) Timer.delay(LONG_SLEEP);
}
