/** The order in which lines are tried: home, the factory settings, a few of the others, and round again. */
import { EVEN_PARITY as EVEN, NO_PARITY as NONE, ODD_PARITY as ODD } from "../codes.js";
import type { Line } from "./line.js";

/** Rates end in 0, so a rate plus a parity names a line. The factory settings come first, and the rare ones last. */
// prettier-ignore
const LINES = /*#__PURE__*/ new Uint32Array([
  9600 + NONE, 4800 + NONE, 9600 + ODD,
  19200 + NONE, 38400 + NONE, 115200 + NONE, 57600 + NONE, 19200 + ODD, 38400 + ODD, 115200 + ODD, 4800 + ODD,
  2400 + NONE, 1200 + NONE, 57600 + ODD, 9600 + EVEN, 4800 + EVEN, 76800 + NONE, 2400 + ODD, 1200 + ODD,
  19200 + EVEN, 38400 + EVEN, 57600 + EVEN, 115200 + EVEN, 76800 + ODD, 76800 + EVEN, 2400 + EVEN, 1200 + EVEN,
  600 + NONE, 600 + ODD, 600 + EVEN, 300 + NONE, 300 + ODD, 300 + EVEN,
]);
const FACTORY = 3;
/** Other lines that are tried between two returns to the likely ones. */
const EXCURSION = 5;
const HOME_TURN = 0;

export function parityOf(name: number): number {
  return name % 10;
}

export function baudOf(name: number): number {
  return name - parityOf(name);
}

export class Hunt {
  private readonly line: Line;
  /** Where the receiver was last, or is first expected. */
  private home: number;
  private turn = HOME_TURN - 1;
  private unusual = 0;

  constructor(line: Line) {
    this.line = line;
    this.home = line.baud + line.parity;
  }

  get isAway(): boolean {
    return this.turn > HOME_TURN;
  }

  /** The receiver is on the present line, so the next hunt starts there. */
  settle(): void {
    this.home = this.line.baud + this.line.parity;
    this.unusual = 0;
    this.goHome();
  }

  goHome(): void {
    this.turn = HOME_TURN - 1;
  }

  /** Names the next line to try. */
  next(): number {
    while (this.line.isSettable) {
      this.turn = (this.turn + 1) % (1 + FACTORY + EXCURSION);
      if (this.turn === HOME_TURN) break;
      const name = this.turn <= FACTORY ? LINES[this.turn - 1] : this.nextUnusual();
      if (name !== this.home && this.line.allows(parityOf(name))) return name;
    }
    return this.home;
  }

  private nextUnusual(): number {
    const name = LINES[FACTORY + this.unusual];
    this.unusual = (this.unusual + 1) % (LINES.length - FACTORY);
    return name;
  }
}
