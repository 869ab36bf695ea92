import { resolve } from "node:path";
import { rollup } from "rollup";
import { nativeTwins } from "../../../tools/entries.js";
import { readManifest } from "./manifest.js";
import { romArithmetic, withRomArithmetic } from "./rom-arithmetic.js";

const from = (file, names) => `export { ${names} } from "test/engines/board/${file}.js";`;

const WATCHDOG = "jupiter-gps/native/watchdog";

/** The modules that are written in C, the SDK's and ours, and what stands in for each. */
const STAND_INS = {
  time: from("sdk", "Time as default"),
  timer: from("sdk", "Timer as default"),
  preference: from("sdk", "Preference as default"),
  flash: from("sdk", "Partition as default"),
  modules: from("build", "Modules as default"),
  "mc/config": from("sdk", "config as default"),
  "commodetto/Bitmap": from("sdk", "Bitmap as default"),
  "commodetto/Poco": from("sdk", "Poco as default"),
  "embedded:io/serial": from("board", "Serial as default"),
  "jupiter-gps/native/pico-uart": from("native", "open, close, setLine, read, write"),
  "jupiter-gps/native/pico-pins": from(
    "native",
    "watchKey, watchPulse, unwatch, onKey, isKeyDown, replayKeys, wasKeyDown, takePulse, pullUp, pullLow",
  ),
  "jupiter-gps/native/pico-sleep": from("native", "sleepWhenIdle as default"),
  "jupiter-gps/native/pico-flash":
    from("native", "sectors, readFlash as read, writeFlash as write, erase, crc32") + from("build", "isShared"),
  "jupiter-gps/native/esp32-target": from("build", "chip, hasPsram, hasOctalMemory, spiPins, displayPins"),
  "jupiter-gps/native/preference-sector": from("native", "copyPreferences as default"),
  nothing: "export default undefined;",
  [WATCHDOG]: from("native", "watchdog as default"),
};

/** Only the desktop simulator imports a module as it runs. */
const DESKTOP_MODULES = 'import uart from "jupiter-gps/simulated-uart"; export default { importNow: () => uart };';

/** Node runs the core's JavaScript in place of its twins in C. Our hosts of XS have the C itself. */
const TWINS_ON_NODE = Object.fromEntries([
  ...Object.entries(nativeTwins).map(([module, twin]) => [
    `jupiter-gps/native/${twin}`,
    resolve(`build/es/${module}.js`),
  ]),
  // Without a painter, the framebuffer does the same itself.
  ["jupiter-gps/native/painter", "\0nothing"],
]);

const PROTOCOLS = ["jupiter", "nmea", "tsip", "ubx"].map((name) => `manifest_protocol_${name}.json`);
const MANIFESTS = [
  "manifest.json",
  "examples/full-firmware/manifest.json",
  ...PROTOCOLS,
  "dist/moddable/manifest_kit.json",
];

/** One module from a main program, the modules that the manifests give a platform, and the stand-ins. */
export async function bundle(main, platform = "esp32", twins = {}) {
  const modules = Object.assign({}, ...MANIFESTS.map((path) => readManifest(platform, path).modules));
  const standIns = modules["jupiter-gps/simulated-uart"] ? { ...STAND_INS, modules: DESKTOP_MODULES } : STAND_INS;
  const plugin = {
    resolveId(id, importer) {
      if (id.startsWith("jupiter-gps/") && !modules[id]) throw new Error(`${platform} has no module ${id}`);
      if (id === WATCHDOG && modules[id].endsWith("no-watchdog.js")) return modules[id];
      if (id === "main" || id in STAND_INS) return `\0${id}`;
      return twins[id] ?? modules[id] ?? (importer.startsWith("\0") ? resolve(id) : null);
    },
    load: (id) => (id === "\0main" ? main : standIns[id.slice(1)]),
    transform: (code, id) =>
      platform.startsWith("pico") && /\/(dist|build)\//.test(id) ? withRomArithmetic(code) : null,
  };
  return (await (await rollup({ input: "main", plugins: [plugin] })).generate({})).output[0].code;
}

export async function load(main, platform = "esp32") {
  // mcconfig escapes the spaces in this variable, so the compiler sees just one word.
  const defines = readManifest(platform, "manifest_driver.json").build.PICO_C_DEFINES ?? "";
  if (platform.startsWith("pico"))
    globalThis.rp2040 = romArithmetic(/^\S*-DPICO_DOUBLE_PROPAGATE_NANS=1\S*$/.test(defines));
  return import(
    `data:text/javascript;base64,${Buffer.from(await bundle(main, platform, TWINS_ON_NODE)).toString("base64")}`
  );
}
