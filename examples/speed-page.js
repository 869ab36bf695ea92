// A page of a maker's own, between two of the standard ones. The same file runs on Node and on Moddable.
import { CENTRE, label, positionPage, satellitesPage } from "jupiter-gps/handheld";

const TITLE = label("Speed");

const speedPage = (handheld) => ({
  title: TITLE,
  draw(screen) {
    handheld.format.speed(handheld.hasFix() ? handheld.receiver.fix.speed : NaN);
    screen.line(1, CENTRE, 4);
    handheld.format.speedUnit();
    screen.line(5, CENTRE, 2);
  },
});

export const pages = () => [satellitesPage, speedPage, positionPage];
