import { jupiterDriver } from "../../core/jupiter/driver.js";
import { jupiterMemory } from "../../core/jupiter/memory.js";
import { nmeaDriver } from "../../core/nmea/driver.js";
import { Receiver } from "../../core/receiver/receiver.js";
import { WarmStart } from "../../core/storage/warm-start.js";
import { tsipDriver } from "../../core/tsip/driver.js";
import { tsipMemory } from "../../core/tsip/memory.js";
import { Handheld, standardPages, type Keypad, type PageFactory } from "../../handheld/standard.js";
import { keyCalled } from "../../handheld/input/names.js";
import type { Graphics, Pin, Serial, SetWatch } from "./globals.js";
import { listen } from "./listen.js";
import { fileStorage } from "./storage.js";

export { CENTRE, INVERSE, key, label, RIGHT, SMALL, standardPages } from "../../handheld/standard.js";

declare const setWatch: SetWatch;
declare function getTime(): number;
declare function setInterval(action: () => void, milliseconds: number): number;

export interface HandheldConnectOptions {
  rx?: Pin;
  tx?: Pin;
  /** By name: up, down, left, right, enter, back, page, mark, or a digit. Each connects its pin to ground. */
  keys?: Record<string, Pin>;
  pulse?: Pin;
  buzzer?: Pin;
  /** For an nRF52, which cannot do 8 data bits with parity. */
  noParity?: boolean;
  pages?: readonly PageFactory[];
  waypoints?: number;
  trackPoints?: number;
  unit?: number;
  notBefore?: number;
}

const TICK = 50;

/** A tick may take longer than a press, so a key that went down is shown down until it has been read twice. */
function watchKeys(pins: Record<string, Pin>): Keypad {
  let down = 0;
  let pressed = 0;
  let shown = 0;
  Object.keys(pins).forEach((name) => {
    const bit = 1 << keyCalled(name);
    pins[name].mode("input_pullup");
    setWatch(
      ({ state }) => {
        down = state ? down & ~bit : down | bit;
        if (!state) pressed |= bit;
      },
      pins[name],
      { repeat: true, edge: "both", debounce: 15 },
    );
  });
  return {
    read() {
      const keys = down | pressed | shown;
      shown = pressed;
      pressed = 0;
      return keys;
    },
  };
}

/** Sets the port up, finds the receiver, and runs the handheld on `g` from then on. */
export function connect(serial: Serial, g: Graphics, options: HandheldConnectOptions = {}): Handheld {
  const { rx, tx, buzzer, pulse } = options;
  // Espruino's images have no padding at the end of a row.
  const width = g.getWidth() - (g.getWidth() % 8);
  const height = g.getHeight();
  const storage = fileStorage();
  const outgoing = new Uint8Array(64);
  const receiver = new Receiver({
    drivers: [jupiterDriver, nmeaDriver, tsipDriver],
    noParity: options.noParity,
    notBefore: options.notBefore,
    satellites: 24,
    onLine: (baud, parity) =>
      serial.setup(baud, { rx, tx, bytesize: 8, stopbits: 1, parity: ["none", "odd", "even"][parity] }),
  });
  new WarmStart(receiver, { storage, memories: [jupiterMemory, tsipMemory], unit: options.unit });
  const handheld: Handheld = new Handheld({
    receiver,
    storage,
    width,
    height,
    pages: options.pages ?? standardPages(),
    keypad: watchKeys(options.keys ?? {}),
    waypoints: options.waypoints,
    trackPoints: options.trackPoints,
    onBuzzer: (on) => buzzer?.write(on),
    // Whole rows are one run of the framebuffer, so they need no copy.
    onDraw(x, y, across, rows) {
      const buffer = new Uint8Array(handheld.screen.frame.bytes.buffer, (y * width) / 8, (rows * width) / 8);
      g.drawImage({ width, height: rows, bpp: 1, buffer }, (g.getWidth() - width) >> 1, y);
      g.flip?.();
    },
  });
  const { collect } = listen(serial, handheld);
  if (pulse) setWatch(({ time }) => handheld.pulse(1000 * time), pulse, { repeat: true, edge: "rising", debounce: 0 });
  setInterval(() => {
    collect();
    handheld.tick(1000 * getTime());
    while (receiver.output.size > 0) serial.write(new Uint8Array(outgoing.buffer, 0, receiver.output.read(outgoing)));
  }, TICK);
  return handheld;
}
