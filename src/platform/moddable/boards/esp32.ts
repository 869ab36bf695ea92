/** The ESP32s. One platform matches them all, so the pins that it gives by default are checked against the target. */
import { chip, displayPins, hasOctalMemory, hasPsram, spiPins } from "jupiter-gps/native/esp32-target";
import config from "mc/config";
import type { Board } from "./board.js";
import standard from "./standard.js";

/** The first and the last of a run of pins. */
type Run = readonly [number, number];

interface Chip {
  pins: number;
  gaps?: readonly Run[];
  flash: Run;
  /** What PSRAM, and flash or PSRAM with eight data lines, take besides. */
  psram?: Run;
  octal?: Run;
}

/** From ESP-IDF: each chip's `soc_caps.h`, and its summary of GPIO. It is a function so that none of it stays in RAM. */
const chips = (): Record<string, Chip | undefined> => ({
  // prettier-ignore
  esp32: { pins: 40, gaps: [[24, 24], [28, 31]], flash: [6, 11], psram: [16, 17] },
  esp32s2: { pins: 47, gaps: [[22, 25]], flash: [26, 32] },
  esp32s3: { pins: 49, gaps: [[22, 25]], flash: [26, 32], octal: [33, 37] },
  esp32c3: { pins: 22, flash: [12, 17] },
  esp32c6: { pins: 31, flash: [24, 30] },
  esp32h2: { pins: 28, flash: [15, 21] },
});

/** The target's provider. Drivers that are written in JavaScript take their pins from it, and not from defines. */
declare const device: {
  SPI?: Record<string, { clock?: number; in?: number; out?: number }>;
  pin?: Record<string, number>;
};

/** They are in the names that providers give to a panel's pins, such as `displayDC`, `epdBusy` and `powerEPD`. */
const DISPLAY_WORDS = "display epd lcd backlight";

function isDisplays(pin: number): boolean {
  const isOfDisplay = (name: string): boolean =>
    DISPLAY_WORDS.split(" ").some((word) => name.toLowerCase().includes(word));
  const isProvided = Object.entries(device.pin ?? {}).some(([name, other]) => other === pin && isOfDisplay(name));
  return isProvided || config.backlight === pin || displayPins().includes(`(${pin})`);
}

function isSpis(pin: number): boolean {
  const isProvided = Object.values(device.SPI ?? {}).some((bus) => [bus.clock, bus.in, bus.out].includes(pin));
  return isProvided || spiPins().includes(`(${pin})`);
}

function objectionTo(pin: number): string | undefined {
  const facts = chips()[chip()];
  if (!facts) return `may not be free on an ${chip()}`;
  const isIn = (run: Run | undefined): boolean => run !== undefined && pin >= run[0] && pin <= run[1];
  if (pin >= facts.pins || facts.gaps?.some(isIn)) return `does not exist on an ${chip()}`;
  if (isIn(facts.flash)) return "is for the flash";
  if (hasPsram() && isIn(facts.psram)) return "is for the PSRAM";
  if (hasOctalMemory() && isIn(facts.octal)) return "is for the octal PSRAM or flash";
  if (isDisplays(pin)) return "is for the display";
  return isSpis(pin) ? "is for the SPI" : undefined;
}

const board: Board = Object.freeze({ ...standard, objectionTo });

export default board;
