/** `jupiter handheld`: the real handheld in a terminal, or headless on virtual time. */
import { setTimeout as sleep } from "node:timers/promises";
import { Receiver, WarmStart, type Position } from "../../core/index.js";
import { Handheld, standardPages, type Text } from "../../handheld/index.js";
import { allDrivers, allMemories, notBeforeOf } from "../../platform/node/connection.js";
import { FileStorage } from "../../platform/node/file-storage.js";
import { isVirtual, Link, type LinkSource } from "../../platform/node/link.js";
import { demonstrationTrip } from "../../simulator/demonstration.js";
import { Simulator, type Start } from "../../simulator/index.js";
import { UsageError } from "../arguments.js";
import { schedule, type Fault } from "../faults.js";
import { writeWhole } from "../files.js";
import { storageIn } from "../memory-storage.js";
import { routeIn } from "../simulate.js";
import { portOf, type TargetFlags } from "../target.js";
import { emit, FullScreen, onInterrupt } from "../terminal.js";
import { toLines, toPng } from "./picture.js";
import { replay } from "./replay.js";
import { KEYS, type Action } from "./script.js";

export interface HandheldFlags extends TargetFlags {
  state?: string;
  size: string;
  keys?: Action[];
  screenshot?: string;
  text?: boolean;
  position?: Position;
  route?: string;
  start?: Start;
  time?: number;
  fault?: Fault[];
  capacity?: number;
}

const TERMINAL_KEYS: Record<string, string> = {
  return: "enter",
  escape: "back",
  backspace: "back",
  space: "page",
  tab: "page",
  p: "page",
  P: "long:page",
  m: "mark",
  M: "long:mark",
};
const HELP = ["arrows   Enter   Esc: back   Space: page   0-9: digits", "m: mark   M: man overboard   q: quit"];
/** Time for the screen to follow a key; and with no script, to reach a fix. */
const SETTLE = 500;
const FIRST_FIX = 6000;
const SPECIAL_LETTERS = "°±◂▸✓";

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

export async function runHandheld(file: string | undefined, flags: HandheldFlags): Promise<void> {
  const headless =
    Boolean(flags.keys || flags.screenshot || flags.text) || !process.stdout.isTTY || !process.stdin.isTTY;
  const source = await sourceOf(file, flags, headless);
  const link = await Link.open(source);
  const files = flags.state ? new FileStorage(flags.state) : undefined;
  const [width, height] = flags.size.split("x").map(Number);
  /** What the last pass said, by line. */
  const said = new Map<number, string[]>();
  let buzzing = false;
  let stopped = false;
  let screen: FullScreen | undefined;
  function onText({ bytes, length }: Text, x: number, y: number): void {
    const letters = Array.from(
      bytes.subarray(0, length),
      (code) => SPECIAL_LETTERS[code - 127] ?? String.fromCharCode(code),
    );
    if (x === 0 && y === 0) said.clear();
    if (length > 0) said.set(y, [...(said.get(y) ?? []), letters.join("")]);
  }
  try {
    const storage = files ?? storageIn({});
    const receiver = new Receiver({ ...link.line, drivers: allDrivers, notBefore: notBeforeOf(source) });
    // A simulator's almanac must not be kept for a real receiver.
    if (!isVirtual(source)) new WarmStart(receiver, { storage, memories: allMemories }).setTime(Date.now());
    const onBuzzer = (on: boolean): void => void ((buzzing = on) && screen && process.stdout.write("\x07"));
    const handheld = new Handheld({
      receiver,
      storage,
      pages: standardPages(),
      width,
      height,
      waypoints: flags.capacity,
      onBuzzer,
      onText: flags.text ? onText : undefined,
    });
    const { frame } = handheld.screen;
    const stop = (): void => void (stopped = true);
    const virtual = headless && isVirtual(source);
    const wait = async (milliseconds: number): Promise<void> =>
      virtual ? source.drive(handheld, milliseconds) : sleep(milliseconds);
    if (!virtual) link.start(handheld);
    if (headless) {
      for (const action of flags.keys ?? [{ wait: FIRST_FIX }]) {
        if ("key" in action) handheld.press(action.key);
        await wait("key" in action ? SETTLE : action.wait);
      }
      do await wait(20);
      while (handheld.screen.unfinished);
    } else {
      onInterrupt(stop);
      screen = new FullScreen(
        (name) => (name === "q" ? stop() : handheld.press(KEYS.get(TERMINAL_KEYS[name] ?? name) ?? -1)),
        stop,
      );
      for (; !stopped; await sleep(50)) {
        screen.draw([
          ...toLines(frame, process.stdout.columns, process.stdout.rows - 3),
          ...HELP,
          buzzing ? "BEEP" : "",
        ]);
      }
    }
    handheld.save();
    if (flags.screenshot) writeWhole(flags.screenshot, toPng(frame, width > 128 ? 2 : 3));
    if (flags.text)
      await emit(
        [...said]
          .sort(([a], [b]) => a - b)
          .map(([, cells]) => `${cells.join("  ")}\n`)
          .join(""),
      );
    else if (headless && !flags.screenshot) await emit(`${toLines(frame, 132, Infinity).join("\n")}\n`);
  } finally {
    screen?.close();
    await link.close();
  }
  if (files?.failure) throw files.failure;
}
