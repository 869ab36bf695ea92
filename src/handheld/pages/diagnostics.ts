/** The receiver's identity, its built-in test, DGPS and the link's counters. Enter on any row offers the test. */
import { constant, listPage, menu, outcome, SEARCHING, words } from "../api.js";
import type { Handheld, Label, Page, Row } from "../api.js";

type Value = (handheld: Handheld) => number;

/** For `Errand`. */
const TESTING = 4;
/** A counter starts again from here, so that it fits. */
const LARGEST_COUNT = 1e8;
/** A maker's catalogue may have just so many makes and protocols, so the rest are words of their own. */
const FIRST_NAMES = 3;
const LAST_MAKE = 5;
/** In the order of the words. Any other is binary, as the first is. */
const PROTOCOLS = constant<(string | undefined)[]>(["jupiter", "nmea", "tsip", "ubx"]);
/** Of `Fix.status`. */
const DIFFERENTIAL = 2;
/** Alternatives of `words.testResults`. */
const NOT_RUN = 0;
const PASSED = 1;
const FAILED = 2;

function runTest({ errand, receiver }: Handheld): void {
  errand.follow(receiver.selfTest(), TESTING);
}

function open(handheld: Handheld): void {
  handheld.ask(words.askSelfTest, runTest);
}

function hint({ screen, errand, receiver, hasButtons }: Handheld): void {
  const failures = receiver.health.testFailures;
  if (errand.purpose === TESTING && errand.outcome !== outcome.CONFIRMED)
    return void screen.text.label(words.outcomes, errand.outcome);
  if (!failures) return void screen.text.label(words.testHint, Number(hasButtons));
  let part = 0;
  while (!((failures >> part) & 1)) part++;
  screen.text.label(words.testFailed).label(words.testParts, part).afterBlank(words.testFailed);
}

function writeCount({ screen }: Handheld, count: number): void {
  screen.text.number(count % LARGEST_COUNT);
}

/** A row of this page. */
/*#__NO_SIDE_EFFECTS__*/
export function fact(name: Label, value: Value, write: Row["write"] = writeCount): Row {
  return constant({ name, value, write, open, hint });
}

/** A fact whose value picks one of `names`, or is NaN. */
class NamedFact implements Row {
  readonly name: Label;
  readonly value: Value;
  readonly open = open;
  readonly hint = hint;
  private readonly names: Label;

  constructor(name: Label, names: Label, value: Value) {
    this.name = name;
    this.names = names;
    this.value = value;
  }

  write({ screen }: Handheld, which: number): void {
    if (isNaN(which)) screen.text.number(which);
    else screen.text.label(this.names, which);
  }
}

function writeName({ screen }: Handheld, which: number, first: Label, later: Label): void {
  if (isNaN(which)) screen.text.number(which);
  else if (which < FIRST_NAMES) screen.text.label(first, which);
  else screen.text.label(later, which - FIRST_NAMES);
}

/** NaN while there is no receiver to say it of. */
function ifFound(handheld: Handheld, value: number | boolean): number {
  return handheld.receiver.state === SEARCHING ? NaN : Number(value);
}

function protocolOf(handheld: Handheld): number {
  return ifFound(handheld, Math.max(0, PROTOCOLS.indexOf(handheld.receiver.protocol)));
}

/** A maker's own driver may give a code that we have no word for. */
function makeOf(handheld: Handheld): number {
  const { make } = handheld.receiver.identity;
  return ifFound(handheld, make <= LAST_MAKE ? make : 0);
}

function testResultOf({ receiver }: Handheld): number {
  if (isNaN(receiver.health.testFailures)) return NOT_RUN;
  return receiver.health.testFailures ? FAILED : PASSED;
}

function writeLine({ screen, receiver }: Handheld, line: number): void {
  if (isNaN(line)) screen.text.number(line);
  else screen.text.number(receiver.baud).label(words.parities, receiver.parity);
}

const DIAGNOSTICS = menu(
  words.diagnostics,
  [
    fact(words.receiver, makeOf, (handheld, make) => writeName(handheld, make, words.makes, words.moreMakes)),
    fact(
      words.firmware,
      (handheld) => ifFound(handheld, handheld.receiver.identity.version),
      ({ screen }, version) => screen.text.number(version, 2),
    ),
    fact(words.protocol, protocolOf, (handheld, which) =>
      writeName(handheld, which, words.protocols, words.moreProtocols),
    ),
    fact(words.line, ({ receiver }) => (receiver.options.onLine ? receiver.baud + receiver.parity : NaN), writeLine),
    new NamedFact(words.commands, words.commandStates, (handheld) => ifFound(handheld, handheld.receiver.commandable)),
    new NamedFact(words.selfTest, words.testResults, testResultOf),
    new NamedFact(words.dgps, words.dgpsUse, (handheld) =>
      ifFound(handheld, handheld.receiver.fix.status === DIFFERENTIAL),
    ),
    fact(
      words.dgpsAge,
      ({ options, receiver }) => Math.floor(options.corrections ? options.corrections.age : receiver.fix.dgpsAge),
      ({ format }, seconds) => format.duration(seconds),
    ),
    fact(words.station, ({ options, receiver }) => options.corrections?.station ?? receiver.fix.dgpsStation),
    new NamedFact(words.antenna, words.faults, (handheld) => ifFound(handheld, handheld.receiver.health.antennaFault)),
    new NamedFact(words.storage, words.faults, ({ settings }) => Number(settings.failed)),
    fact(words.frames, ({ receiver }) => receiver.decoder.counters.frames),
    fact(words.badSums, ({ receiver }) => receiver.decoder.counters.checksumFailures),
    fact(words.malformed, ({ receiver }) => receiver.decoder.counters.malformed + receiver.decoder.counters.overruns),
    fact(words.skipped, ({ receiver }) => receiver.decoder.counters.skippedBytes),
    fact(words.dropped, ({ receiver }) => receiver.droppedBytes),
    fact(words.linkLosses, ({ receiver }) => receiver.counters.losses),
    fact(words.restarts, ({ receiver }) => receiver.counters.restarts),
    fact(words.errors, ({ receiver }) => receiver.health.errors),
  ],
  { hints: true },
);

export function diagnosticsPage(handheld: Handheld): Page {
  return listPage(handheld, DIAGNOSTICS);
}
