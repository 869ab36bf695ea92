/** `jupiter handheld`: the real handheld in a terminal, or headless on virtual time. */
import { setTimeout as sleep } from "node:timers/promises";
import { Receiver, WarmStart, type Host, type Position } from "../../core/index.js";
import { Handheld, MemoryStorage, readScreen, standardPages } from "../../handheld/index.js";
import { dataPortFeature, marineFeatures, marinePages, type DataPort } from "../../handheld/marine.js";
import { german } from "../../handheld/words/german.js";
import { drain } from "../../messages/index.js";
import { allDrivers, allMemories } from "../../messages/drivers.js";
import { notBeforeOf } from "../../platform/node/connection.js";
import { isVirtual, Link, type LinkSource } from "../../platform/node/link.js";
import { demonstrationTrip } from "../../simulator/demonstration.js";
import { Simulator, type Start } from "../../simulator/index.js";
import { UsageError } from "../arguments.js";
import { schedule, type Fault } from "../faults.js";
import { writeWhole } from "../files.js";
import { routeIn } from "../simulate.js";
import { portOf, type TargetFlags } from "../target.js";
import { emit, onInterrupt } from "../terminal.js";
import { openDataLine, openDataLog, type DataLine } from "./data-line.js";
import { followDemonstration, goTo } from "./destination.js";
import { toLines, toPng } from "./picture.js";
import { replay } from "./replay.js";
import type { Action } from "./script.js";
import { StateFolder } from "./state.js";
import { runInTerminal } from "./terminal-session.js";

export interface HandheldFlags extends TargetFlags {
  state?: string;
  size: [number, number];
  buttons?: "4";
  language: "en" | "de";
  pages: "standard" | "marine";
  goto?: string;
  demo?: boolean;
  dataPort?: string;
  dataLog?: string;
  anchor?: number;
  keys?: Action[];
  screenshot?: string;
  text?: boolean;
  position?: Position;
  route?: string;
  start?: Start;
  time?: number;
  fault?: Fault[];
  capacity: number;
}

/** Time for the screen to follow a key; and with no script, to reach a fix. */
const SETTLE = 500;
const FIRST_FIX = 6000;

async function sourceOf(file: string | undefined, flags: HandheldFlags, headless: boolean): Promise<LinkSource> {
  const { position, start, simulator: receiver } = flags;
  if (file && (flags.port || receiver)) throw new UsageError("give a capture, --port or --simulator, not two of them");
  const given = file ? await replay(file) : portOf(flags);
  if (given) return given;
  const route = flags.route ? await routeIn(flags.route) : position ? undefined : demonstrationTrip();
  const simulator = new Simulator({
    receiver,
    position,
    route,
    start,
    time: flags.time ?? (headless ? undefined : Date.now()),
  });
  const applyFaults = schedule(simulator, flags.fault ?? []);
  return {
    setLine: simulator.setLine,
    drive(host, milliseconds) {
      for (; milliseconds > 0; milliseconds -= 100) {
        applyFaults();
        simulator.drive(host, Math.min(100, milliseconds));
      }
    },
  };
}

/** The handheld, with what its data port sends going to `lines`. */
function withDataPort(handheld: Handheld, port: DataPort, lines: readonly DataLine[]): Host {
  return {
    output: handheld.output,
    push: (bytes, length) => handheld.push(bytes, length),
    pulse: (time) => handheld.pulse(time),
    tick(time) {
      handheld.tick(time);
      const bytes = drain(port.output);
      if (bytes.length > 0) for (const line of lines) line.send(bytes);
    },
  };
}

/** Presses the keys, and gives the screen time to follow. */
async function play(handheld: Handheld, script: Action[], wait: (milliseconds: number) => unknown): Promise<void> {
  for (const action of script) {
    if ("key" in action) handheld.press(action.key);
    await wait("key" in action ? SETTLE : action.wait);
  }
  do await wait(20);
  while (handheld.screen.unfinished);
}

export async function runHandheld(file: string | undefined, flags: HandheldFlags): Promise<void> {
  const isScripted = Boolean(flags.keys || flags.screenshot || flags.text);
  const headless = isScripted || !process.stdout.isTTY || !process.stdin.isTTY;
  const source = await sourceOf(file, flags, headless);
  const files = flags.state ? new StateFolder(flags.state).lock() : undefined;
  files?.reportDamage();
  const link = await Link.open(source);
  const [width, height] = flags.size;
  const lines: DataLine[] = [];
  let buzzing = false;
  try {
    const storage = files ?? new MemoryStorage();
    const receiver = new Receiver({ ...link.line, drivers: allDrivers, notBefore: notBeforeOf(source) });
    // A simulator's almanac must not be kept for a real receiver.
    if (!isVirtual(source)) new WarmStart(receiver, { storage, memories: allMemories }).setTime(Date.now());
    const handheld = new Handheld({
      receiver,
      storage,
      pages: flags.pages === "marine" ? marinePages() : standardPages(),
      features: marineFeatures(),
      width,
      height,
      buttons: flags.buttons && 4,
      words: flags.language === "de" ? german : undefined,
      waypoints: files?.capacityFor(flags.capacity) ?? flags.capacity,
      onBuzzer: (on) => (buzzing = on),
    });
    if (flags.goto !== undefined) goTo(handheld, flags.goto);
    else if (flags.demo && !(file || files || flags.port || flags.route || flags.position))
      await followDemonstration(handheld);
    if (flags.anchor) handheld.navigator.anchor.drop(flags.anchor);

    const port = handheld.part(dataPortFeature);
    if (flags.dataLog) lines.push(openDataLog(flags.dataLog));
    if (flags.dataPort) lines.push(await openDataLine(flags.dataPort, (bytes) => port.push(bytes)));
    const host = withDataPort(handheld, port, lines);

    const virtual = headless && !flags.dataPort && isVirtual(source);
    const wait = (milliseconds: number): unknown => (virtual ? source.drive(host, milliseconds) : sleep(milliseconds));
    if (!virtual) link.start(host);
    if (!headless) await runInTerminal(handheld, () => buzzing);
    else if (flags.dataPort && !isScripted) await new Promise<void>(onInterrupt);
    else await play(handheld, flags.keys ?? [{ wait: FIRST_FIX }], wait);

    const { frame } = handheld.screen;
    handheld.save();
    if (flags.screenshot) writeWhole(flags.screenshot, toPng(frame, width > 128 ? 2 : 3));
    if (flags.text) await emit(`${readScreen(handheld)}\n`);
    else if (headless && !flags.screenshot) await emit(`${toLines(frame, 132, Infinity).join("\n")}\n`);
  } finally {
    await link.close();
    await Promise.all(lines.map(async (line) => line.close()));
  }
  if (files?.failure) throw files.failure;
}
