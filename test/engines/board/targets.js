// What the SDK's source and the makers' pinouts say of the boards that we name.

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** Sizes of the UART's buffers and the options that it needs; the most that Preference holds, and reads back. */
const SMALL_PREFERENCE = { value: 63, readable: 61, total: 4096 };
export const PORTS = {
  esp32: { rx: 128, tx: 128, value: 4000, total: 20000, pins: ["receive", "transmit"], sectors: 16, deafPort: 2 },
  esp8266: { rx: 128, tx: 128, ...SMALL_PREFERENCE, pins: [], sectors: 16 },
  nrf52: {
    rx: 256,
    tx: 768,
    ...SMALL_PREFERENCE,
    pins: ["receive", "transmit"],
    sectors: 16,
    parityThrows: true,
    readsWhole: true,
  },
  pico: { rx: 128, tx: 128, ...SMALL_PREFERENCE, pins: ["receive", "transmit"], sectors: 32, isPico: true },
  desktop: { value: Infinity, total: Infinity, pins: [], hasNoDevice: true },
};

/** The platform that stands for each port where no board is named. */
export const PLATFORMS = { esp32: "esp32", esp8266: "esp", nrf52: "nrf52", pico: "pico", desktop: "lin" };

/** `free` has the pins that a maker can reach and that the board does not use itself. */
export const TARGETS = {
  "pico/pico_display": { port: "pico", size: [135, 240], free: [...range(0, 5), ...range(9, 15), 21, 22, 26, 27, 28] },
  "esp32/moddable_two": { port: "esp32", size: [240, 320], touch: true, free: [0, 16, 17, 26, 27, 32, 33, 35] },
  "esp/moddable_one": { port: "esp8266", size: [240, 320], touch: true, free: [0, 16] },
  "nrf52/moddable_four": { port: "nrf52", size: [128, 128], free: [3, 4, 5, 17, 22, 28, 29, 30, 31] },
  "lin/moddable_two": { port: "desktop", size: [240, 320] },
  "lin/pico_display": { port: "desktop", size: [135, 240], buttons: true },
};
