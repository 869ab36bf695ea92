/** `jupiter monitor`: a live screen on a terminal, and elsewhere a line for each fix and the screen at the end. */
import { statSync } from "node:fs";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { SEARCHING } from "../core/index.js";
import { describeFix } from "../formats/words.js";
import type { Connection } from "../platform/node/connection.js";
import { explain, InputError } from "../platform/node/errors.js";
import { readLog } from "../platform/node/logs/index.js";
import { isTcp, openSource } from "../platform/node/source.js";
import { createFile } from "./files.js";
import { monitorScreen } from "./monitor-screen.js";
import { connectTo, type TargetFlags } from "./target.js";
import { emit, FullScreen, onInterrupt, say } from "./terminal.js";

export interface MonitorFlags extends TargetFlags {
  record?: string;
  corrections?: string;
  correctionsBaud?: number;
  seconds?: number;
}

/** A file of corrections is played at 1200 bit/s. */
const PIECE = 30;
const PIECE_TIME = 250;

async function openCorrections({
  corrections: path = "",
  correctionsBaud,
}: MonitorFlags): Promise<[Readable, boolean]> {
  const isPort =
    /^COM\d+$/i.test(path) || (!isTcp(path) && statSync(path, { throwIfNoEntry: false })?.isCharacterDevice());
  return [
    await openSource(isPort ? { path, baudRate: correctionsBaud } : path),
    !isPort && !isTcp(path) && path !== "-",
  ];
}

async function relay(connection: Connection, input: Readable, isFile: boolean): Promise<void> {
  for await (const chunk of isFile ? readLog(input) : input) {
    if (!isFile) connection.corrections.push(chunk);
    for (let at = 0; isFile && at < chunk.length; at += PIECE) {
      await connection.until(() => connection.receiver.state !== SEARCHING, Infinity);
      await connection.until(() => false, PIECE_TIME);
      connection.corrections.push(chunk.subarray(at, at + PIECE));
    }
  }
}

export async function monitor(flags: MonitorFlags): Promise<void> {
  const connection = await connectTo(flags);
  let stopped = false;
  let notice = "";
  let failure: InputError | undefined;
  let screen: FullScreen | undefined;
  let corrections: Readable | undefined;
  const stop = (): void => void (stopped = true);
  const tell = (text: string): void => {
    if (!screen && !stopped && text !== notice) say(text);
    notice = text;
  };
  try {
    // An earlier recording is added to, never replaced.
    const file = flags.record ? await createFile(flags.record, "a") : undefined;
    file?.on("error", (error) => (failure = explain(`cannot write ${flags.record}`, error)));
    connection
      .on("data", (bytes) => stopped || file?.write(bytes))
      .on("down", (error) => tell(`${error.message}; trying again`));
    if (flags.corrections) {
      const [input, isFile] = await openCorrections(flags);
      corrections = input;
      relay(connection, input, isFile).then(
        () => tell("the corrections have ended"),
        (error) => tell(explain("the corrections failed", error).message),
      );
    }
    onInterrupt(stop);
    if (process.stdout.isTTY) screen = new FullScreen((key) => key === "q" && stop(), stop);
    else
      connection
        .on("state", tell)
        .on(
          "fix",
          async (fix) =>
            (await emit(`${describeFix(fix).join("  ").trim()}\n`).catch((error) => !(failure = error))) || stop(),
        );
    const end = 1000 * (flags.seconds ?? Infinity);
    while (!(await connection.until(() => stopped || !!failure || connection.receiver.now >= end, 250))) {
      screen?.draw([...monitorScreen(connection), `q quits  ${notice}`]);
    }
    stop();
    if (file && !failure) await finished(file.end()).catch(() => {});
  } finally {
    stop();
    screen?.close();
    corrections?.destroy();
    await connection.close();
  }
  if (failure) throw failure;
  await emit(`${monitorScreen(connection).join("\n")}\n`);
  if (connection.receiver.decoder.counters.frames === 0) throw new InputError("no receiver was heard");
}
