/** The shell, with the screens that every handheld has. They are written against the shell, so it cannot import them. */
import { constant } from "./constant.js";
import { anchorPage } from "./pages/anchor.js";
import { overboardPage } from "./pages/overboard.js";
import { markedMenu } from "./pages/waypoint-menu.js";
import { Shell, type Fixtures, type HandheldOptions } from "./shell.js";

const FIXTURES: Fixtures = constant({ overboardPage, anchorPage, marked: markedMenu });

// eslint-disable-next-line no-restricted-syntax -- Espruino manages one level.
export class Handheld extends Shell {
  constructor(options: HandheldOptions) {
    super(options, FIXTURES);
  }
}
