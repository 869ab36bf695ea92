/** What a page is written with. All of it is public, and the standard pages import nothing else of the handheld. */
export type { Form, List, Mark, PageFactory, Row, Shell as Handheld } from "./shell.js";
export type { Page } from "./page.js";
export { constant } from "./constant.js";

export * as key from "./input/key.js";
export * as event from "./navigator/event.js";
export * as preference from "./navigator/preference.js";
export { productPreference, type Preference } from "./navigator/settings.js";
export { measureLeg, project, turnBetween } from "./navigator/legs.js";
export { ACQUIRING, NAVIGATING, outcome, SEARCHING, setting, STALE } from "../core/receiver/index.js";
export { dateOf, midnight } from "../core/navigation/calendar.js";
export { Waypoint } from "./navigator/waypoints.js";

export { label, type Label } from "./display/label.js";
export { CENTRE, INVERSE, PLAIN, RIGHT, SMALL } from "./display/lettering.js";
export { mix, type Screen } from "./display/screen.js";
export { words } from "./words/english.js";

export { action, amount, choice, distance, menu, nextOf, stepped, writeRadius } from "./widgets/menu.js";
export { listPage } from "./widgets/list-page.js";
export type { Entry } from "./widgets/editor.js";
export { legForm, lengthForm, nameForm } from "./widgets/forms.js";
export { placeForm } from "./widgets/place-form.js";
export { drawFigureLine, drawFigures, drawFiguresRoundDial, roomForFigures, type Figure } from "./widgets/figures.js";
export * as figure from "./widgets/standard-figures.js";
export { drawAbsence } from "./widgets/absence.js";
export { drawCompass } from "./widgets/compass.js";
