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

const PICO_WITH_DISPLAY = { port: "pico", free: [...range(0, 5), ...range(9, 15), 21, 22, 26, 27, 28] };
const MODDABLE_TWO = { port: "esp32", size: [240, 320], touch: true, free: [0, 16, 17, 26, 27, 32, 33, 35] };

/** Those that hold the handheld. `free` has the pins that a maker can reach and that the board does not use itself. */
export const TARGETS = {
  "pico/pico_display": { ...PICO_WITH_DISPLAY, size: [135, 240] },
  "pico/pico_display_2": { ...PICO_WITH_DISPLAY, size: [320, 240] },
  "pico/pico_2": { ...PICO_WITH_DISPLAY, size: [240, 320] },
  "esp32/moddable_two": MODDABLE_TWO,
  "esp32/moddable_two_io": MODDABLE_TWO,
  "esp32/moddable_two_io_v5": MODDABLE_TWO,
  "esp32/moddable_display_2": MODDABLE_TWO,
  "esp/moddable_one": { port: "esp8266", size: [240, 320], touch: true, free: [0, 16] },
  "lin/moddable_two": { port: "desktop", size: [240, 320] },
  "lin/pico_display": { port: "desktop", size: [135, 240], buttons: true },
  "lin/pico_display_2": { port: "desktop", size: [320, 240], buttons: true },
};

/** It holds only the driver. */
export const MODDABLE_FOUR = { port: "nrf52", size: [128, 128], free: [3, 4, 5, 17, 22, 28, 29, 30, 31] };

const spi = (miso_pin, mosi_pin, sck_pin) => ({ miso_pin, mosi_pin, sck_pin });

/**
 * Some of the SDK's ESP32 targets, one of each kind: the `defines` of its manifest, the settings of its sdkconfig that
 * are on, and what its provider says. The chip is "esp32" unless it is given.
 */
export const ESP32_TARGETS = {
  nodemcu: {},
  esp32_thing: { defines: { spi: spi(12, 13, 14), i2c: { sda_pin: 21, scl_pin: 22 } } },
  esp32_thing_plus: { defines: { spi: spi(19, 18, 5), i2c: { sda_pin: 23, scl_pin: 22 } } },
  esp32_st7789: {
    defines: { spi: spi(-1, 14, 27), ili9341: { cs_pin: -1, dc_pin: 12, rst_pin: 26, backlight_pin: 0 } },
  },
  heltec_wifi_kit_32: {
    defines: { spi: spi(19, 23, 18), ssd1306: { width: 128, sda_pin: 4, scl_pin: 15, rst_pin: 16 } },
  },
  lilygo_ttgo: { defines: { spi: spi(-1, 19, 18), ili9341: { cs_pin: 5, dc_pin: 16, rst_pin: 23, backlight_pin: 4 } } },
  m5paper: {
    sdkconfig: ["SPIRAM"],
    device: { SPI: { default: { clock: 14, in: 13, out: 12 } }, pin: { powerEPD: 23, epdSelect: 15, epdBusy: 27 } },
  },
  m5core_ink: {
    device: { SPI: { default: { clock: 18, out: 23 } }, pin: { epdSelect: 9, epdBusy: 4, rtcInterrupt: 19 } },
  },
  m5stack: { defines: { spi: spi(19, 23, 18), ili9341: { cs_pin: 14, dc_pin: 27, rst_pin: 33, backlight_pin: 32 } } },
  moddable_zero: {
    defines: { spi: spi(12, 13, 14), ili9341: { cs_pin: 15, dc_pin: 2 }, xpt2046: { cs_pin: 18, touch_pin: 23 } },
  },
  wrover_kit: { defines: { spi: spi(25, 23, 19), ili9341: { cs_pin: 22, dc_pin: 21, rst_pin: 18, backlight_pin: 5 } } },
  saola_wroom: { chip: "esp32s2", defines: { spi: spi(8, 9, 15) } },
  xiao_esp32s3: { chip: "esp32s3", sdkconfig: ["SPIRAM", "SPIRAM_MODE_OCT"], defines: { spi: spi(8, 9, 7) } },
  esp32c3: { chip: "esp32c3", defines: { spi: spi(6, 7, 8) } },
  esp32c6: { chip: "esp32c6", defines: { spi: spi(2, 7, 6) } },
  esp32h2: { chip: "esp32h2", defines: { spi: spi(0, 5, 4) } },
};
