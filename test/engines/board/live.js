// The stand-in of board.js on an event loop in which work takes time, so that it can be overloaded, hang and restart. It has
// the members of the emulated Pico that test/foul uses. The costs are rough ones, from the profile of that Pico.
/* global board */
import { BUTTONS, createBoard, setKeys } from "./board.js";

/** In milliseconds. A byte that may start a frame costs what it does in the dearest endless run, of sync words. */
const COST = { byte: 0.02, start: 0.36, idleTick: 0.3, busyTick: 20, write: 1, erasure: 45, clock: 0.002, boot: 600 };
const STARTS = [0x10, 0x24, 0xff];
/** As the watchdog's `beginRun` gives them. */
const BITTEN = 1;
const RESTARTED = 2;
/** On the Pico, the interrupts that can wait at once. A pin that finds no room never reports again. */
const MESSAGE_SLOTS = 4;
/** Of the pieces that planted/main.js leaks. */
const HEAP = 1000;

/** These unwind the firmware: the board has been reset, or the test is to go on while the firmware waits for ever. */
class Reset extends Error {}
class Parked extends Error {}

function charge(prototype, method, cost) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    original.apply(this, args);
    board.spend(cost(this, ...args));
  };
}

function costOfBytes(_, bytes, length) {
  let cost = 0;
  for (let i = 0; i < length; i++) cost += STARTS.includes(bytes[i]) ? COST.start : COST.byte;
  return cost;
}

/** Makes a bundle's classes take time. A bundle that is loaded again has the same classes. */
export function slowDown({ Handheld, DataPort }) {
  if (Handheld.isSlow) return;
  Handheld.isSlow = true;
  charge(Handheld.prototype, "push", costOfBytes);
  charge(Handheld.prototype, "tick", ({ busy }) => (busy ? COST.busyTick : COST.idleTick));
  charge(DataPort.prototype, "push", (_, bytes, length) => COST.byte * length);
}

export class LiveBoard {
  dead = "";
  restarts = 0;
  now = 0;
  onGlass = () => {};
  /** The state of board.js. */
  state;

  #parts;
  #messages = [];
  /** Pairs of a time and the keys that are down from then on. */
  #keys = [[0, 0]];
  #fraction = 0;
  #end = 0;
  /** What the next start begins with. It is kept while the firmware is parked, which is then run again from there. */
  #lasting = { now: 0 };

  constructor({ main, port, gps, receiver, dataPort, grounded = [] }) {
    this.#parts = { main, port, gps, peers: { serial: receiver, dataPort }, grounded };
    this.#start();
  }

  get isBuzzing() {
    return this.state.pins[this.#parts.gps.buzzer]?.written === 1;
  }

  glass() {
    return { width: 240, height: 135, ink: this.state.panel };
  }

  /** Now, or after so many milliseconds, which may be in the middle of a turn. */
  setButton(pin, down, delay = 0) {
    const bit = 1 << BUTTONS[this.#parts.gps.buttons.indexOf(pin)];
    const [, keys] = this.#keys.at(-1);
    this.#keys.push([this.now + delay, down ? keys | bit : keys & ~bit]);
  }

  run(milliseconds) {
    this.#end = this.now + milliseconds;
    while (this.now < this.#end) {
      if (this.#lasting) this.#start();
      else this.#round();
    }
  }

  /** Holds the event loop, as a slow callback of the product's would. */
  stall(milliseconds) {
    this.#spend(milliseconds);
  }

  #start() {
    const { main, port, gps, grounded } = this.#parts;
    const { now, note, preferences, ...lasting } = this.#lasting;
    const state = Object.assign(createBoard(port, gps, 240, 135), lasting, { grounded: new Set(grounded) });
    if (note) Object.assign(state, { note: note.slice(0), preferences: new Map(preferences) });
    this.state = state;
    this.now = now;
    this.#messages = [];
    this.#chargeFlash();
    delete globalThis.leaked;
    state.spend = (milliseconds) => this.#spend(milliseconds);
    Object.defineProperty(state, "time", { get: () => this.now });
    // Looking at the clock takes time, so that a loop that does nothing else still meets the watchdog.
    Object.defineProperty(state, "now", { get: () => (this.#spend(COST.clock), this.now) });
    state.onPixel = () => this.onGlass();
    state.delay = (milliseconds) => {
      if (this.now >= this.#end) throw new Parked();
      this.#spend(milliseconds);
    };
    this.#spend(COST.boot);
    const begun = this.#lasting;
    if (this.#call(main) && this.#lasting === begun) this.#lasting = undefined;
  }

  #chargeFlash() {
    const { flash } = this.state;
    if (flash.isSlow) return;
    flash.isSlow = true;
    for (const [method, cost] of Object.entries({ write: COST.write, erase: COST.erasure })) {
      const original = flash[method];
      flash[method] = (...args) => (board.spend(cost), original(...args));
    }
  }

  #round() {
    const { state } = this;
    for (const timer of state.timers.filter(({ left }) => left <= 0)) {
      timer.left += timer.repeat;
      if (!this.#call(timer.callback)) return;
    }
    for (const deliver of this.#messages.splice(0)) if (!this.#call(deliver)) return;
    if (this.#messages.length === 0 && state.timers.every(({ left }) => left > 0)) this.#call(() => this.#spend(1));
  }

  /** Says whether the firmware goes on. */
  #call(callback) {
    try {
      callback();
    } catch (error) {
      if (error instanceof Parked) return false;
      if (!this.state.isOver) this.#abort(() => globalThis.abort?.("unhandled exception", error));
    }
    // The engine looks its hook up, and then has no memory to call it with.
    if (globalThis.leaked?.count > HEAP && !this.state.isOver) this.#abort(() => globalThis.abort);
    return !this.state.isOver;
  }

  #abort(callHook) {
    callHook();
    this.#reset(RESTARTED);
  }

  #reset(reset) {
    const { note, flash, preferences } = this.state;
    this.state.isOver = true;
    this.#lasting = { now: this.now, reset, note: note.slice(0), flash, preferences };
    this.restarts++;
  }

  #spend(milliseconds) {
    if (this.state.isOver) throw new Reset();
    for (this.#fraction += milliseconds; this.#fraction >= 1; this.#fraction--) this.#passMillisecond();
  }

  #passMillisecond() {
    const { state } = this;
    this.#applyKeys();
    this.now++;
    for (const timer of state.timers) timer.left--;
    for (const [name, peer] of Object.entries(this.#parts.peers)) if (peer) this.#exchange(state[name], peer);
    if (!(this.now - state.fedAt > state.patience)) return;
    this.#fraction = 0;
    this.#reset(BITTEN);
    throw new Reset();
  }

  #applyKeys() {
    const { state } = this;
    const [, keys] = this.#keys.findLast(([time]) => time <= this.now);
    for (const pin of setKeys(state, keys)) {
      if (pin.isWatched) this.#messages.push(state.onKey);
      else if (state.quirks.isPico && this.#messages.length >= MESSAGE_SLOTS) pin.edge = undefined;
      else this.#messages.push(() => pin.onReadable());
    }
  }

  #exchange(port, peer) {
    const line = `${port?.baud} ${port?.parity}`;
    if (port?.baud && line !== peer.lineOfBoard) peer.setLine(port.baud, port.parity);
    peer.lineOfBoard = line;
    const bytes = peer.advance(1);
    if (!port?.baud) return;
    port.due = Math.min(port.sent.length, (port.due ?? 0) + port.baud / 10000);
    const left = port.sent.splice(0, Math.floor(port.due));
    port.due -= left.length;
    if (left.length > 0) peer.write(Uint8Array.from(left));
    if (port.ring) port.arrive(bytes);
    else this.#throughSdk(port, bytes, left.length > 0 || !port.told);
  }

  /** The SDK's Serial keeps a few bytes, loses the rest in silence, and has one message waiting at most. */
  #throughSdk(port, bytes, isWritable) {
    const { rx, tx } = this.state.quirks;
    port.waiting = [...(port.waiting ?? []), ...bytes].slice(0, rx);
    port.told = true;
    if (port.isPosted || !(port.waiting.length > 0 || isWritable)) return;
    port.isPosted = true;
    this.#messages.push(() => {
      port.isPosted = false;
      if (port.waiting.length > 0) port.arrive(port.waiting.splice(0), (callback) => callback());
      port.onWritable(tx - port.sent.length);
    });
  }
}
