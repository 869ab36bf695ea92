/** The handheld on the whole of a terminal, until q. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Handheld } from "../../handheld/index.js";
import { InputError } from "../../platform/node/errors.js";
import { FullScreen, onInterrupt } from "../terminal.js";
import { leastTerminal, toLines } from "./picture.js";
import { KEYS } from "./script.js";

interface Keyboard {
  /** By the terminal's names, the names of `KEYS`. One that is the same in both is left out. */
  names: Record<string, string>;
  help: string[];
}

const FULL: Keyboard = {
  names: {
    return: "enter",
    escape: "back",
    backspace: "back",
    space: "page",
    tab: "page",
    p: "page",
    P: "long:page",
    m: "mark",
    M: "long:mark",
    a: "",
    b: "",
    x: "",
    y: "",
  },
  help: ["arrows   Enter   Esc: back   Space: page   0-9: digits", "m: mark   M: man overboard   q: quit"],
};

const FOUR: Keyboard = {
  names: { up: "a", down: "b", left: "x", right: "y", escape: "x", return: "y", X: "long:x", Y: "long:y" },
  help: ["a, b, x, y or the arrows: the four buttons", "X, Y: the same, held   q: quit"],
};

/** A terminal tells of no release. The same key again within so many milliseconds is taken to be held. */
const REPEAT_GAP = 700;
const FRAME_TIME = 50;
/** The help, and a line for the buzzer. */
const FOOTER_ROWS = 3;

/** The complaint, if the terminal is too small. */
function shortfall({ screen }: Handheld): string | undefined {
  const [columns, rows] = leastTerminal(screen.frame);
  const { columns: across, rows: down } = process.stdout;
  if (!across || (across >= columns && down >= rows + FOOTER_ROWS)) return undefined;
  return `the terminal is too small: ${screen.width}x${screen.height} needs ${columns} columns by ${rows + FOOTER_ROWS} rows, and it has ${across} by ${down}`;
}

export async function runInTerminal(handheld: Handheld, isBuzzing: () => boolean): Promise<void> {
  const tooSmall = shortfall(handheld);
  if (tooSmall) throw new InputError(`${tooSmall}; --screenshot and --text need no terminal`);
  const keyboard = handheld.hasButtons ? FOUR : FULL;
  /** The key that silenced an alarm, and when it last came. */
  const silencer = { code: -1, at: 0 };
  let stopped = false;
  let buzzed = false;
  const stop = (): void => void (stopped = true);

  function onKey(name: string): void {
    if (name === "q") return stop();
    const code = KEYS.get(keyboard.names[name] ?? name);
    if (code === undefined) return;
    const isHeld = code === silencer.code && performance.now() - silencer.at < REPEAT_GAP;
    silencer.code = isHeld || handheld.isAlarming() ? code : -1;
    silencer.at = performance.now();
    if (!isHeld) handheld.press(code);
  }

  onInterrupt(stop);
  const terminal = new FullScreen(onKey, stop);
  try {
    for (; !stopped; await sleep(FRAME_TIME)) {
      const { columns, rows } = process.stdout;
      const complaint = shortfall(handheld);
      const picture = complaint ? complaint.split(": ") : toLines(handheld.screen.frame, columns, rows - FOOTER_ROWS);
      terminal.draw([...picture, ...keyboard.help, isBuzzing() ? "BEEP" : ""]);
      if (isBuzzing() && !buzzed) process.stdout.write("\x07");
      buzzed = isBuzzing();
    }
  } finally {
    terminal.close();
  }
}
