/** The page: a handheld on a bench, the body that shows it, and the panels beside it. This file only joins them. */
import { MemoryStorage } from "../../handheld/index.js";
import { Bench } from "./bench.js";
import { BrowserStorage } from "./browser-storage.js";
import { Device } from "./device/device.js";
import { byId } from "./dom.js";
import { isGpx, onDrop } from "./files.js";
import { messageOf, notify } from "./notices.js";
import { DataPortPanel } from "./panels/data-port.js";
import { showLink } from "./panels/link.js";
import { MakePanel } from "./panels/make.js";
import { MessagesPanel } from "./panels/messages.js";
import { SourcePanel } from "./panels/source.js";
import { TransferPanel } from "./panels/transfer.js";
import { loadProduct } from "./product.js";
import type { Source } from "./sources/source.js";

/** In milliseconds: between runs of the handheld, and between updates of the panels. */
const BEAT = 20;
const PANEL_INTERVAL = 250;
/** After the computer has slept or been busy, virtual time does not race to catch up. */
const LONGEST_BEAT = 100;

const product = await loadProduct().catch((error) => void notify(messageOf(error)));
const storage = BrowserStorage.claim(giveWay);
if (!storage) notify("This browser keeps nothing for this page, so waypoints and settings last only until a reload.");

const device = new Device();
const messages = new MessagesPanel();
const dataPort = new DataPortPanel();
const sources = new SourcePanel(changeSource);
const makes = new MakePanel(product, changeMake);
const transfer = new TransferPanel(() => bench.handheld);
const bench = new Bench(sources.current, storage ?? new MemoryStorage(), {
  onMessage: (message) => messages.take(message),
  onDataPort: (bytes) => dataPort.take(bytes),
});
const metronome = new Worker(new URL("metronome.js", import.meta.url), { type: "module" });
let lastBeat = performance.now();

/** A product's own code may throw anything, at any time. */
function guarded(action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(error);
    bench.switchOff();
    notify(`The handheld has stopped: ${messageOf(error)}`);
  }
}

function changeMake(): void {
  device.setKeys(makes.layout());
  guarded(() => bench.setMake({ ...makes.make(), ...device.hooks }));
}

function changeSource(source: Source): void {
  messages.clear();
  dataPort.clear();
  guarded(() => bench.setSource(source));
}

function beat(): void {
  const now = performance.now();
  const pace = device.needsTrueTime ? 1 : sources.pace;
  guarded(() => bench.run(Math.round(pace * Math.min(now - lastBeat, LONGEST_BEAT))));
  device.show(bench.handheld);
  lastBeat = now;
  metronome.postMessage(BEAT);
}

function showPanels(): void {
  guarded(() => device.speak());
  showLink(bench.source, bench.handheld?.receiver);
  messages.show();
  dataPort.show();
}

/** Another tab has taken the store. */
function giveWay(): void {
  metronome.removeEventListener("message", beat);
  bench.switchOff();
  device.show(undefined);
  void bench.source.close?.();
  byId("bench").hidden = true;
  byId("elsewhere").hidden = false;
}

byId("take-back").addEventListener("click", () => location.reload());
onDrop((file) => (isGpx(file) ? transfer.importFile(file) : sources.playLog(file)));
for (const type of ["visibilitychange", "pagehide"]) addEventListener(type, () => bench.handheld?.save());
metronome.addEventListener("message", beat);
setInterval(showPanels, PANEL_INTERVAL);
// The controls are shown only now, because a choice made before anything listened would be lost.
byId("loading").hidden = true;
byId("bench").hidden = false;
changeMake();
beat();
