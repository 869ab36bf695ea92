// A Pico Display on the emulator rp2040js: a complete image, its UARTs, the panel, the flash, the buttons, the buzzer
// and the watchdog. The core sleeps only where the image has it sleep.
// Misses of the flash cache are not modelled.
import { Simulator as Emulator } from "rp2040js";
import { seeded } from "../../src/simulator/random.js";
import { bootRom } from "./image.js";
import { createPanel, PICO_DISPLAY } from "./panel.js";
import { wireUart } from "./uart.js";

const NANOS_PER_CYCLE = 1e9 / 125e6;
const MILLISECOND = 1e6;
const FLASH_START = 0x10000000;
/** The W25Q16's typical times, in nanoseconds a byte. */
const PROGRAM_TIME = (0.4 * MILLISECOND) / 256;
const ERASE_TIME = (45 * MILLISECOND) / 4096;
const BUZZER = 22;
const DRIVEN_PINS = [0, 1, 4, 5, 16, 17, 18, 19, 20, BUZZER];
const WATCHDOG = 0x40058;
/** RAM comes up with anything in it. */
const random = seeded(1);
const POWER_ON_RAM = Uint8Array.from({ length: 264 * 1024 }, () => 256 * random());
const FATAL = ["fxAbort", "panic", "isr_hardfault"];
const COUNTED = ["fxCollect", "fxGrowSlots", "fxGrowChunks", "__wrap_malloc", "__wrap_calloc", "__wrap_free"];
const INSTRUCTIONS_AT_ONCE = 40;

export class Pico {
  /** Why it has stopped, or has restarted where the test did not allow for that. */
  dead = "";
  restarts = 0;
  /** In nanoseconds: all the time that the core was not asleep; and the most in one turn of the event loop, erasures left out. */
  awake = 0;
  longestTurn = 0;
  erasures = 0;
  /** How often each function of COUNTED, or given to `count`, was called. */
  calls = {};
  /** Hears of each flash operation. If it gives a fraction, the power fails when that much is done. */
  onFlash = () => undefined;
  /** Hears of each pixel that changes. */
  onGlass = () => {};

  #parts;
  #hooks = new Map();
  #isHooked = new Uint8Array(1 << 16);
  #low = new Set();
  #startedAt = 0;
  #mustRestart = false;
  #nextMillisecond;
  #stalledUntil;
  /** What `awake` was as the turn began. */
  #turnStart = 0;

  /** `receiver` is on UART 1, and `dataPort` on UART 0. An earlier board's `flash` switches that one on again. */
  constructor({ image, receiver, dataPort, flash, mayRestart = false, glass = PICO_DISPLAY }) {
    const panel = createPanel(glass, () => this.onGlass());
    Object.assign(this, { symbols: image.symbols, glass: panel.read });
    this.#parts = { receiver, dataPort, panel, mayRestart };
    this.#start(flash ?? image.bytes);
    for (const name of mayRestart ? [] : FATAL) this.#hook(name, () => (this.dead = name));
    for (const name of COUNTED) this.count(name);
    this.#hook("flash_range_program", () => this.#program());
    this.#hook("flash_range_erase", () => this.#erase());
    this.#hook("modMessageService", () => this.#endTurn());
  }

  /** In milliseconds since the power came on. */
  get now() {
    return this.#startedAt + this.clock.nanos / MILLISECOND;
  }

  /** Bytes lost in a UART, or in the ring behind it. */
  get overruns() {
    const inRings = this.chip.readUint32(this.symbols.jupiter_uart_overruns);
    return this.line.overruns + (this.dataLine?.overruns ?? 0) + inRings;
  }

  get isBuzzing() {
    const pin = this.chip.gpio[BUZZER];
    return pin.outputEnable && pin.outputValue;
  }

  count(name) {
    this.calls[name] = 0;
    this.#hook(name, () => this.calls[name]++);
  }

  /** Joins any pin to ground, or lets it go. */
  setButton(pin, down) {
    if (down) this.#low.add(pin);
    else this.#low.delete(pin);
    this.chip.gpio[pin].setInputValue(!down);
  }

  /** Gives a function that says what percentage of the time since this call the core has not been asleep. */
  meter() {
    const { awake, now } = this;
    return () => (100 * (this.awake - awake)) / MILLISECOND / (this.now - now);
  }

  run(milliseconds) {
    const end = this.now + milliseconds;
    while (!this.dead && this.now < end) {
      const { clock, chip } = this;
      if (this.#mustRestart) this.#restart();
      else if (clock.nanos >= this.#nextMillisecond) {
        this.line.passMillisecond();
        this.dataLine?.passMillisecond();
        this.#nextMillisecond += MILLISECOND;
      } else if (this.#stalledUntil > clock.nanos) this.awake += this.#passUntil(this.#stalledUntil);
      else if (chip.core.waiting) this.#passUntil(clock.nanos + (clock.nanosToNextAlarm || 1e9));
      else this.#execute();
    }
  }

  /** Runs on to the end of the present turn, when the firmware holds no memory for its own calls. */
  runUntilAsleep() {
    while (!this.dead && !this.chip.core.waiting) this.run(0.1);
  }

  #start(flash) {
    const { rp2040: chip, clock } = new Emulator();
    const { receiver, dataPort, panel, mayRestart } = this.#parts;
    Object.assign(this, { chip, clock, flash: chip.flash });
    this.#nextMillisecond = MILLISECOND;
    this.#stalledUntil = 0;
    // The emulator only logs SEV, which on the chip also ends the next WFE of its own core.
    const info = (_, text) => text === "SEV" && (chip.core.eventRegistered = true);
    chip.logger = { debug() {}, info, warn() {}, error() {} };
    chip.loadBootrom(bootRom());
    chip.flash.fill(0xff).set(flash);
    chip.sram.set(POWER_ON_RAM);
    chip.onBreak = () => (this.dead = "breakpoint");
    chip.peripherals[WATCHDOG].onWatchdogTrigger = () => {
      // The emulator would have it bite again and again in the same instant.
      chip.peripherals[WATCHDOG].alarm.enable = false;
      if (mayRestart) this.#mustRestart = true;
      else this.dead = "watchdog";
    };
    chip.core.PC = FLASH_START;
    chip.gpio.forEach((pin, number) => DRIVEN_PINS.includes(number) || pin.setInputValue(!this.#low.has(number)));
    this.line = wireUart(chip, 1, receiver);
    this.dataLine = dataPort && wireUart(chip, 0, dataPort);
    panel.wire(chip);
  }

  /** The watchdog resets all but the RAM, its own scratch registers and its reason. */
  #restart() {
    const { sram, flash, peripherals } = this.chip;
    const { scratchData, reason } = peripherals[WATCHDOG];
    this.#startedAt = this.now;
    this.#mustRestart = false;
    this.restarts++;
    this.#start(flash);
    this.chip.sram.set(sram);
    Object.assign(this.chip.peripherals[WATCHDOG], { scratchData, reason });
  }

  /** Gives the nanoseconds that have passed, which end with the millisecond at the latest. */
  #passUntil(nanos) {
    const step = Math.max(NANOS_PER_CYCLE, Math.min(nanos, this.#nextMillisecond) - this.clock.nanos);
    this.clock.tick(step);
    return step;
  }

  #hook(name, action) {
    if (!this.symbols[name]) throw new Error(`The image has no ${name}`);
    const address = this.symbols[name] & ~1;
    this.#hooks.set(address, action);
    this.#isHooked[address & 0xffff] = 1;
  }

  #execute() {
    const { core } = this.chip;
    let cycles = 0;
    for (let count = 0; count < INSTRUCTIONS_AT_ONCE && !core.waiting; count++) {
      const action = this.#isHooked[core.PC & 0xffff] && this.#hooks.get(core.PC);
      if (action && !(core.interruptsUpdated && core.checkForInterrupts())) {
        action();
        if (this.dead || this.#stalledUntil > this.clock.nanos) break;
        count = INSTRUCTIONS_AT_ONCE;
      }
      cycles += core.executeInstruction();
    }
    this.awake += cycles * NANOS_PER_CYCLE;
    this.clock.tick(cycles * NANOS_PER_CYCLE);
  }

  #endTurn() {
    this.longestTurn = Math.max(this.longestTurn, this.awake - this.#turnStart);
    this.#turnStart = this.awake;
  }

  #program() {
    const { chip } = this;
    const [offset, source, length] = chip.core.registers;
    const bytes = Array.from({ length }, (_, i) => chip.readUint8(source + i));
    // A page is mostly padding, so a cut is placed among the bytes that change.
    const changing = [...bytes.keys()].filter((i) => chip.flash[offset + i] & ~bytes[i]);
    const done = this.#portionDone("program", changing.length);
    for (const i of changing.slice(0, done)) chip.flash[offset + i] &= bytes[i];
    if (done < changing.length) chip.flash[offset + changing[done]] &= bytes[changing[done]] | 0xaa;
    this.#returnAfter(length * PROGRAM_TIME);
  }

  #erase() {
    const { flash } = this.chip;
    const [offset, length] = this.chip.core.registers;
    // An erasure raises all of a sector's bits together, so a cut leaves some in every byte.
    const raised = (1 << this.#portionDone("erase", 8)) - 1;
    for (let at = offset; at < offset + length; at++) flash[at] |= raised;
    this.erasures++;
    this.#turnStart += length * ERASE_TIME;
    this.#returnAfter(length * ERASE_TIME);
  }

  #portionDone(operation, whole) {
    const fraction = this.onFlash(operation);
    if (fraction === undefined) return whole;
    this.dead = "power cut";
    return Math.floor(fraction * whole);
  }

  #returnAfter(nanos) {
    const { core } = this.chip;
    this.#stalledUntil = this.clock.nanos + nanos;
    core.PC = core.LR & ~1;
  }
}
