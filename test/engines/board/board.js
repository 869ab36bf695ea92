// A stand-in for a Moddable board, with each port's documented quirks. It runs on Node and on XS, a step at a time.
export const STEP = 25;

/** Sizes of the UART's buffers, and the most that Preference holds in a value and in all. */
export const PORTS = {
  esp32: { rx: 128, tx: 128, value: 4000, total: 20000, pins: ["receive", "transmit"] },
  esp8266: { rx: 128, tx: 128, value: 63, total: 4096, pins: [] },
  zephyr: { rx: 256, tx: 256, value: 0, total: 0, pins: ["port"] },
  pico: { rx: 128, tx: 128, value: 63, total: 4096, pins: ["receive", "transmit"], emptyThrows: true },
  nrf52: { rx: 256, tx: 768, value: 63, total: 4096, pins: ["receive", "transmit"], parityThrows: true },
};

export function createBoard(portName, gps, width = 128, height = 64) {
  const board = {
    quirks: PORTS[portName],
    config: { gps },
    now: 0,
    timers: [],
    serial: undefined,
    pins: [],
    /** Bit k is key k, on the pin or crossing that `gps` gives it. */
    keys: 0,
    preferences: new Map(),
    panel: new Uint8Array((width * height) / 8),
    overruns: 0,
    /** What a real board does in native code is run through this, so that it can be left out of a count. */
    native: (work) => work(),
  };
  globalThis.board = board;
  globalThis.screen = { width, height };
  globalThis.device = { io: { Serial, Digital } };
  return board;
}

class Serial {
  constructor(options) {
    const { board } = globalThis;
    if (board.serial) throw new Error("in use");
    if (options.format !== "number") throw new Error("buffers are not portable");
    if (options.parity && board.quirks.parityThrows) throw new Error("invalid parity");
    for (const pin of ["receive", "transmit", "port"]) {
      if ((pin in options || board.quirks.pins.includes(pin)) && options[pin] === undefined)
        throw new Error(`bad ${pin}`);
    }
    Object.assign(this, options, { fifo: new Uint8Array(board.quirks.rx), at: 0, end: 0, sent: [], told: false });
    board.serial = this;
  }

  read() {
    if (this.at < this.end) return this.fifo[this.at++];
    if (globalThis.board.quirks.emptyThrows) throw new Error("no data");
  }

  write(byte) {
    if (this.sent.push(byte) > globalThis.board.quirks.tx) throw new Error("output full");
  }

  close() {
    globalThis.board.serial = undefined;
  }
}

const NAMES = "up down left right enter back page mark 0 1 2 3 4 5 6 7 8 9".split(" ");

class Digital {
  constructor(options) {
    const { pins, config } = globalThis.board;
    const { keys = {}, matrix } = config.gps;
    if (pins[options.pin]) throw new Error("in use");
    pins[options.pin] = Object.assign(this, options, { level: 1 });
    const column = matrix ? matrix.columns.indexOf(options.pin) : -1;
    // Pairs of a key's bit and the pin that pulls this one low through it; -1 is ground.
    this.contacts =
      column >= 0
        ? matrix.rows.map((row, i) => [1 << NAMES.indexOf(matrix.keys[i].split(" ")[column]), row])
        : Object.keys(keys).flatMap((name) => (keys[name] === options.pin ? [[1 << NAMES.indexOf(name), -1]] : []));
  }

  read() {
    const { keys, pins } = globalThis.board;
    return keys && this.contacts.some(([bit, other]) => keys & bit && (other < 0 || pins[other].level === 0)) ? 0 : 1;
  }

  write(level) {
    this.level = level;
  }

  close() {
    globalThis.board.pins[this.pin] = undefined;
  }
}
Object.assign(Digital, { Input: 0, InputPullUp: 1, Output: 8, OutputOpenDrain: 9, Rising: 1, Falling: 2 });

/** Lets STEP milliseconds pass, in which these bytes arrive. Gives the bytes that left. `run` calls each callback. */
export function step(board, bytes, keys, run = (callback) => callback()) {
  const { serial } = board;
  const left = serial ? serial.sent.splice(0, Math.ceil((serial.baud * STEP) / 10000)) : [];
  const high = keys === board.keys ? [] : board.pins.filter((pin) => pin?.edge === Digital.Falling && pin.read());
  board.keys = keys;
  for (const pin of high) if (!pin.read()) run(() => pin.onReadable());
  // Time.ticks is a signed 32-bit number.
  board.now = (board.now + STEP) | 0;
  if (serial && bytes.length > 0) {
    board.overruns += Math.max(0, bytes.length - serial.fifo.length);
    serial.at = 0;
    serial.end = Math.min(bytes.length, serial.fifo.length);
    for (let i = 0; i < serial.end; i++) serial.fifo[i] = bytes[i];
    run(() => serial.onReadable(serial.end));
  }
  if (serial && serial === board.serial && (left.length > 0 || !serial.told)) {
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
