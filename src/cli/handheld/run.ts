/** `jupiter handheld`: the real handheld in a terminal, or headless on virtual time. */
import { setTimeout as sleep } from "node:timers/promises";
import { Receiver, WarmStart, type Position } from "../../core/index.js";
import { Handheld, MemoryStorage, readScreen, standardPages, Waypoint } from "../../handheld/index.js";
import { german } from "../../handheld/words/german.js";
import { allDrivers, allMemories, notBeforeOf } from "../../platform/node/connection.js";
import { InputError } from "../../platform/node/errors.js";
import { isVirtual, Link, type LinkSource } from "../../platform/node/link.js";
import { demonstrationTrip } from "../../simulator/demonstration.js";
import { Simulator, type Start } from "../../simulator/index.js";
import { UsageError } from "../arguments.js";
import { schedule, type Fault } from "../faults.js";
import { writeWhole } from "../files.js";
import { routeIn } from "../simulate.js";
import { portOf, type TargetFlags } from "../target.js";
import { emit, say } from "../terminal.js";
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
  goto?: string;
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

/** By its exact name, or else by one that differs only in case. */
function goTo(handheld: Handheld, name: string): void {
  const { waypoints, navigator } = handheld;
  const waypoint = new Waypoint();
  const slots = new Map<string, number>();
  for (let slot = waypoints.next(-1); slot >= 0; slot = waypoints.next(slot)) {
    waypoints.get(waypoint, slot);
    slots.set(String.fromCharCode(...waypoint.name.filter(Boolean)), slot);
  }
  const slot = slots.get(name) ?? [...slots].find(([other]) => other.toLowerCase() === name.toLowerCase())?.[1];
  if (slot === undefined) throw new InputError(`--goto: the store has no waypoint called "${name}"`);
  if (navigator.guidance.slot !== slot && !navigator.goTo(slot)) say("--goto is ignored: someone is overboard");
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
  const headless =
    Boolean(flags.keys || flags.screenshot || flags.text) || !process.stdout.isTTY || !process.stdin.isTTY;
  const source = await sourceOf(file, flags, headless);
  const files = flags.state ? new StateFolder(flags.state).lock() : undefined;
  files?.reportDamage();
  const link = await Link.open(source);
  const [width, height] = flags.size;
  let buzzing = false;
  try {
    const storage = files ?? new MemoryStorage();
    const receiver = new Receiver({ ...link.line, drivers: allDrivers, notBefore: notBeforeOf(source) });
    // A simulator's almanac must not be kept for a real receiver.
    if (!isVirtual(source)) new WarmStart(receiver, { storage, memories: allMemories }).setTime(Date.now());
    const handheld = new Handheld({
      receiver,
      storage,
      pages: standardPages(),
      width,
      height,
      buttons: flags.buttons && 4,
      words: flags.language === "de" ? german : undefined,
      waypoints: files?.capacityFor(flags.capacity) ?? flags.capacity,
      onBuzzer: (on) => (buzzing = on),
    });
    if (flags.goto !== undefined) goTo(handheld, flags.goto);
    if (flags.anchor) handheld.navigator.anchor.drop(flags.anchor);
    const virtual = headless && isVirtual(source);
    const wait = (milliseconds: number): unknown =>
      virtual ? source.drive(handheld, milliseconds) : sleep(milliseconds);
    if (!virtual) link.start(handheld);
    if (headless) await play(handheld, flags.keys ?? [{ wait: FIRST_FIX }], wait);
    else await runInTerminal(handheld, () => buzzing);
    const { frame } = handheld.screen;
    handheld.save();
    if (flags.screenshot) writeWhole(flags.screenshot, toPng(frame, width > 128 ? 2 : 3));
    if (flags.text) await emit(`${readScreen(handheld)}\n`);
    else if (headless && !flags.screenshot) await emit(`${toLines(frame, 132, Infinity).join("\n")}\n`);
  } finally {
    await link.close();
  }
  if (files?.failure) throw files.failure;
}
