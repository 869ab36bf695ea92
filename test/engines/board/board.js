// A stand-in for a Moddable board, with each port's bad habits. It runs on Node and on XS, a step at a time.
/* global board */
import { norFlash } from "../../support/flash.js";
import { PORTS } from "./targets.js";

export const STEP = 25;

/** `target` has what targets.js says of a named board. */
export function createBoard(portName, gps, width = 128, height = 64, target = {}) {
  const quirks = PORTS[portName];
  globalThis.board = {
    quirks,
    target,
    config: { gps },
    now: 0,
    timers: [],
    serial: undefined,
    serialsOpened: 0,
    pins: [],
    /** Bit k is key k, on the pin or crossing that `gps` gives it. */
    keys: 0,
    /** The point of the touch screen that is touched. */
    finger: undefined,
    preferences: new Map(),
    flash: norFlash(gps.flash === false ? 0 : (quirks.sectors ?? 0)),
    /** 1 for each black pixel, row by row as `screen` is turned. */
    panel: new Uint8Array(width * height),
    overruns: 0,
    /** How the last run ended, the RAM that outlasts a restart, and how long the watchdog waits. */
    reset: 0,
    note: new ArrayBuffer(256),
    patience: Infinity,
    fedAt: 0,
    /** What a real board does in native code is run through this, so that it can be left out of a count. */
    native: (work) => work(),
  };
  delete globalThis.abort;
  delete globalThis.jupiterGuard;
  globalThis.screen = {
    rotation: 0,
    get width() {
      return this.rotation % 180 ? height : width;
    },
    get height() {
      return this.rotation % 180 ? width : height;
    },
  };
  globalThis.device = quirks.hasNoDevice ? undefined : { io: quirks.isPico ? { Digital } : { Serial, Digital } };
  const buttonClass = (index) =>
    class {
      read = () => (board.keys >> BUTTONS[index]) & 1;
    };
  const [A, B, X, Y] = [0, 1, 2, 3].map(buttonClass);
  globalThis.Host = target.buttons && { Button: { A, B, X, Y } };
  return board;
}

export function claim(pin, owner) {
  if (board.target.free && !board.target.free.includes(pin)) throw new Error(`pin ${pin} is not free on this board`);
  if (board.pins[pin]) throw new Error("in use");
  board.pins[pin] = owner;
}

/** On the Pico, with both callbacks, the port's count of users wraps after this long, and it is freed. */
const LEAK_TIME = 17 * 60_000;

export class Serial {
  constructor(options) {
    const { quirks } = board;
    const name = board.serial && options.receive !== board.serial.receive ? "dataPort" : "serial";
    if (board[name] || (quirks.isPico && board.serialsOpened > 0)) throw new Error("port in use");
    if (quirks.hasNoDevice || !["number", "buffer"].includes(options.format)) throw new Error("invalid format");
    if (options.parity && quirks.parityThrows) throw new Error("invalid parity");
    for (const pin of ["receive", "transmit", "port"]) {
      if ((pin in options || quirks.pins.includes(pin)) && options[pin] === undefined) throw new Error(`bad ${pin}`);
    }
    const state = { fifo: new Uint8Array(quirks.rx), at: 0, end: 0, sent: [], told: false, openedAt: board.now };
    Object.assign(this, options, state, { parity: 0 });
    for (const pin of quirks.pins) claim(options[pin], this);
    board.serialsOpened++;
    board[name] = this;
  }

  arrive(bytes, run) {
    const { quirks } = board;
    if (quirks.isPico && this.onWritable && board.now - this.openedAt > LEAK_TIME) throw new Error("hard fault");
    if (quirks.deafPort && this.port === quirks.deafPort) return;
    board.overruns += Math.max(0, bytes.length - this.fifo.length);
    this.at = 0;
    this.end = Math.min(bytes.length, this.fifo.length);
    for (let i = 0; i < this.end; i++) this.fifo[i] = bytes[i];
    run(() => this.onReadable(this.end));
  }

  /** The nRF52's fills a buffer whole and gives it back. The others take what there is, and give the count. */
  read(buffer) {
    if (this.format === "buffer") {
      const count = Math.min(buffer.length, this.end - this.at);
      if (count === 0) return undefined;
      if (board.quirks.readsWhole && count < buffer.length) throw new Error("invalid");
      for (let i = 0; i < count; i++) buffer[i] = this.fifo[this.at++];
      return board.quirks.readsWhole ? buffer : count;
    }
    if (this.at < this.end) return this.fifo[this.at++];
    if (board.quirks.isPico) throw new Error("no data");
  }

  write(data) {
    const isBuffer = this.format === "buffer";
    if (isBuffer !== (data.length === 1)) throw new Error("the stand-in takes one byte, in the port's format");
    if (this.sent.push(isBuffer ? data[0] : data) > board.quirks.tx) throw new Error("output full");
  }

  close() {
    for (const pin of board.quirks.pins) board.pins[this[pin]] = undefined;
    board[board.dataPort === this ? "dataPort" : "serial"] = undefined;
  }
}

const NAMES = "up down left right enter back page mark 0 1 2 3 4 5 6 7 8 9 a b x y".split(" ");
export const BUTTONS = ["a", "b", "x", "y"].map((name) => NAMES.indexOf(name));

/** Pairs of a key's bit and the pin that pulls this one low through it; -1 is ground. */
function contactsOf(pin) {
  const { keys = {}, matrix, buttons = [] } = board.config.gps;
  const column = matrix ? matrix.columns.indexOf(pin) : -1;
  if (column >= 0) return matrix.rows.map((row, i) => [1 << NAMES.indexOf(matrix.keys[i].split(" ")[column]), row]);
  const name = Object.keys(keys).find((one) => keys[one] === pin);
  const code = name ? NAMES.indexOf(name) : BUTTONS[buttons.indexOf(pin)];
  return code === undefined ? [] : [[1 << code, -1]];
}

class Digital {
  constructor(options) {
    claim(options.pin, Object.assign(this, options, { level: 1, contacts: contactsOf(options.pin) }));
  }

  read() {
    if (board.grounded?.has(this.pin)) return 0;
    if (!board.keys) return 1;
    const joined = this.contacts.filter(([bit]) => board.keys & bit).map(([, other]) => board.pins[other]);
    const low = joined.some((row) => !row || row.level === 0);
    // The Pico's open drain is really push-pull.
    const high = board.quirks.isPico && joined.some((row) => row?.level && row.mode === Digital.OutputOpenDrain);
    if (low && high) throw new Error("two rows are shorted");
    return low ? 0 : 1;
  }

  write(level) {
    this.level = level;
    this.written = level;
  }

  close() {
    board.pins[this.pin] = undefined;
  }
}
Object.assign(Digital, {
  Input: 0,
  InputPullUp: 1,
  InputPullDown: 2,
  Output: 8,
  OutputOpenDrain: 9,
  Rising: 1,
  Falling: 2,
});

/** Puts these keys down and the others up. Gives the inputs that are listened to and have fallen. */
export function setKeys(board, keys) {
  if (keys === board.keys) return [];
  const high = board.pins.filter((pin) => (pin?.edge === Digital.Falling || pin?.isWatched) && pin.read());
  board.keyChanges?.push({ at: board.time ?? board.now, keys });
  board.keys = keys;
  return high.filter((pin) => !pin.read());
}

/** Lets STEP milliseconds pass, in which these bytes arrive. Gives the bytes that left. `run` calls each callback. */
export function step(board, bytes, keys, run = (callback) => callback()) {
  const { serial } = board;
  const left = serial ? serial.sent.splice(0, Math.ceil((serial.baud * STEP) / 10000)) : [];
  for (const pin of setKeys(board, keys)) run(() => (pin.isWatched ? board.onKey() : pin.onReadable()));
  // Time.ticks is a signed 32-bit number.
  board.now = (board.now + STEP) | 0;
  if (bytes.length > 0) serial?.arrive(bytes, run);
  if (serial?.onWritable && serial === board.serial && (left.length > 0 || !serial.told)) {
    serial.told = true;
    run(() => serial.onWritable(board.quirks.tx - serial.sent.length));
  }
  for (const timer of board.timers) {
    if ((timer.left -= STEP) > 0) continue;
    timer.left = timer.repeat;
    run(timer.callback);
  }
  return left;
}

/** Takes out what a real board keeps outside the heap. */
export function strip(board) {
  board.preferences.clear();
  for (const fake of [board.serial, ...board.pins]) for (const name of Object.keys(fake ?? {})) delete fake[name];
  board.pins = [];
}
