// A Pico Display on the emulator rp2040js: a complete image, its UARTs, the panel, the flash and the buttons.
// Misses of the flash cache are not modelled.
import { Simulator as Emulator } from "rp2040js";
import { bootRom } from "./image.js";
import { wirePanel } from "./panel.js";
import { wireUart } from "./uart.js";

export const CYCLES_PER_SECOND = 125e6;
export const BUTTON = { a: 12, b: 13, x: 14, y: 15 };

const NANOS_PER_CYCLE = 1e9 / CYCLES_PER_SECOND;
const MILLISECOND = 1e6;
const FLASH_START = 0x10000000;
/** The W25Q16's typical times, in nanoseconds a byte. */
const PROGRAM_TIME = (0.4 * MILLISECOND) / 256;
const ERASE_TIME = (45 * MILLISECOND) / 4096;
const DRIVEN_PINS = [0, 1, 4, 5, 16, 17, 18, 19, 20];
const FATAL = ["fxAbort", "panic", "isr_hardfault"];
const COUNTED = ["fxCollect", "fxGrowSlots", "fxGrowChunks", "__wrap_malloc", "__wrap_calloc", "__wrap_free"];
const INSTRUCTIONS_AT_ONCE = 40;

export class Pico {
  /** Why it has stopped. */
  dead = "";
  /** Those spent working, and the most nanoseconds of one turn of the event loop, erasures left out. */
  cycles = 0;
  longestTurn = 0;
  erasures = 0;
  /** How often each function of COUNTED was called. */
  calls = Object.fromEntries(COUNTED.map((name) => [name, 0]));
  /** Hears of each flash operation. If it gives a fraction, the power fails when that much is done. */
  onFlash = () => undefined;

  #hooks = new Map();
  #isHooked = new Uint8Array(1 << 16);
  #nextMillisecond = MILLISECOND;
  #stalledUntil = 0;
  #idleUntil = 0;
  #turnStart = 0;

  /** `receiver` is on UART 1, and `dataPort` on UART 0. An earlier board's `flash` switches that one on again. */
  constructor({ image, receiver, dataPort, flash }) {
    const { rp2040: chip, clock } = new Emulator();
    Object.assign(this, { chip, clock, flash: chip.flash, symbols: image.symbols });
    chip.logger = { debug() {}, info() {}, warn() {}, error() {} };
    chip.loadBootrom(bootRom());
    chip.flash.fill(0xff).set(flash ?? image.bytes);
    chip.onBreak = () => (this.dead = "breakpoint");
    chip.core.PC = FLASH_START;
    chip.gpio.forEach((pin, number) => DRIVEN_PINS.includes(number) || pin.setInputValue(true));
    this.line = wireUart(chip, 1, receiver);
    this.dataLine = dataPort && wireUart(chip, 0, dataPort);
    this.glass = wirePanel(chip);
    for (const name of FATAL) this.#hook(name, () => (this.dead = name));
    for (const name of COUNTED) this.#hook(name, () => this.calls[name]++);
    this.#hook("flash_range_program", () => this.#program());
    this.#hook("flash_range_erase", () => this.#erase());
    this.#hook("modMessageService", () => this.#endTurn());
  }

  /** In milliseconds since the power came on. */
  get now() {
    return this.clock.nanos / MILLISECOND;
  }

  /** Bytes lost in a UART, or in the ring behind it. */
  get overruns() {
    const inRings = this.chip.readUint32(this.symbols.jupiter_uart_overruns);
    return this.line.overruns + (this.dataLine?.overruns ?? 0) + inRings;
  }

  setButton(pin, down) {
    this.chip.gpio[pin].setInputValue(!down);
  }

  run(milliseconds) {
    const { clock } = this;
    const { core } = this.chip;
    const end = clock.nanos + milliseconds * MILLISECOND;
    while (!this.dead && clock.nanos < end) {
      if (this.#idleUntil && (clock.nanos >= this.#idleUntil || core.pendingInterrupts & core.enabledInterrupts)) {
        this.#idleUntil = 0;
        this.#turnStart = clock.nanos;
      }
      if (clock.nanos >= this.#nextMillisecond) {
        this.line.passMillisecond();
        this.dataLine?.passMillisecond();
        this.#nextMillisecond += MILLISECOND;
      } else if (this.#stalledUntil > clock.nanos) this.#sleepUntil(this.#stalledUntil);
      else if (this.#idleUntil) this.#sleepUntil(this.#idleUntil);
      else if (core.waiting) this.#sleepUntil(clock.nanos + (clock.nanosToNextAlarm || 1e9));
      else this.#execute();
    }
  }

  #sleepUntil(nanos) {
    this.clock.tick(Math.max(NANOS_PER_CYCLE, Math.min(nanos, this.#nextMillisecond) - this.clock.nanos));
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
    this.cycles += cycles;
    this.clock.tick(cycles * NANOS_PER_CYCLE);
  }

  /** The SDK's event loop spins when it has nothing to do. That time is skipped, and not counted. */
  #endTurn() {
    const { chip, clock } = this;
    const wait = chip.core.registers[1] | 0;
    this.longestTurn = Math.max(this.longestTurn, clock.nanos - this.#turnStart);
    this.#turnStart = clock.nanos;
    if (wait > 0 && !chip.readUint32(this.symbols.gMessageQueue))
      this.#idleUntil = (Math.floor(this.now) + wait) * MILLISECOND;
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
