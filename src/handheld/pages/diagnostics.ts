/** The receiver's identity, its built-in test, DGPS and the link's counters. */
import { JUPITER } from "../../core/jupiter/frame.js";
import { NMEA } from "../../core/nmea/frame.js";
import { SEARCHING } from "../../core/receiver/codes.js";
import { CONFIRMED } from "../../core/receiver/outcome.js";
import { CENTRE, type Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { ENTER } from "../input/key.js";
import type { Asker, Page } from "../page.js";
import { List, type Rows } from "../views/list.js";
import { OUTCOMES } from "./outcomes.js";

const TITLE = label("Diagnostics");
const NAMES = label(
  "Receiver|Firmware|Protocol|Line|Self-test|DGPS|DGPS age|Station|Antenna|Storage|Frames|Bad sums|Malformed|Skipped|Link losses|Restarts|Errors",
);
const TEST = 4;
const FIRST_COUNTER = 10;
const COUNT = 17;
const MAKES = label("Other|Jupiter|Trimble");
const PROTOCOLS = label("Binary|NMEA|TSIP");
const FRAMINGS = label(" N| O| E");
const WORDS = label("Not run|Passed|FAILED|Not used|In use|No fault|FAULT|Ok|Enter: run self-test|Failed: ");
const PARTS = label("ROM|RAM|EEPROM|dual RAM|DSP|clock|antenna|oscillator");
const SURE = label("Self-test?|Fixes stop for|about ten seconds.");

class DiagnosticsPage implements Page, Rows, Asker {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly list = new List();
  private ticket = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const { receiver } = this.handheld;
    const { outcome, ticket } = this.handheld.errand;
    const failures = receiver.health.testFailures;
    this.list.draw(screen, this, COUNT, 1, 5, 9);
    if (this.ticket > 0 && this.ticket === ticket && outcome !== CONFIRMED) screen.text.label(OUTCOMES, outcome);
    else if (failures) {
      let part = 0;
      while (!((failures >> part) & 1)) part++;
      screen.text.label(WORDS, 9).label(PARTS, part);
    } else screen.text.label(WORDS, 8);
    screen.line(6, CENTRE);
  }

  describe(entry: number, column: number): void {
    const { receiver, screen, options, storageFailed } = this.handheld;
    const { identity, health, fix, counters } = receiver;
    const frames = receiver.decoder.counters;
    const { text } = screen;
    if (!column) text.label(NAMES, entry);
    else if (entry >= FIRST_COUNTER) {
      const link = entry === 14 ? counters.losses : entry === 15 ? counters.restarts : health.errors;
      const damage =
        entry === 11
          ? frames.checksumFailures
          : entry === 12
            ? frames.malformed + frames.overruns
            : frames.skippedBytes;
      text.number((entry === FIRST_COUNTER ? frames.frames : entry < 14 ? damage : link) % 1e8);
    } else if (entry === 9) text.label(WORDS, storageFailed ? 6 : 7);
    else if (entry === TEST) text.label(WORDS, isNaN(health.testFailures) ? 0 : health.testFailures ? 2 : 1);
    else if (entry === 3 && receiver.options.onLine) text.number(receiver.baud).label(FRAMINGS, receiver.parity);
    else if (receiver.state === SEARCHING || entry === 3) text.number(NaN);
    else if (entry === 0) text.label(MAKES, identity.make);
    else if (entry === 1) text.number(identity.version, 2);
    else if (entry === 2) text.label(PROTOCOLS, receiver.protocol === JUPITER ? 0 : receiver.protocol === NMEA ? 1 : 2);
    else if (entry === 5) text.label(WORDS, fix.status === 2 ? 4 : 3);
    else if (entry === 6) this.handheld.format.duration(options.corrections ? options.corrections.age : fix.dgpsAge);
    else if (entry === 7) text.number(options.corrections ? options.corrections.station : fix.dgpsStation);
    else text.label(WORDS, health.antennaFault ? 6 : 5);
  }

  press(key: number): void {
    this.list.press(key, COUNT, true);
    if (key === ENTER) this.handheld.confirm(SURE, this, 0);
  }

  answered(): boolean {
    this.list.selected = TEST;
    this.handheld.errand.follow((this.ticket = this.handheld.receiver.selfTest()));
    return true;
  }
}

export function diagnosticsPage(handheld: Handheld): Page {
  return new DiagnosticsPage(handheld);
}
