/** `jupiter waypoints import` and `export`: GPX, and the store in a folder or on a running device. */
import { existsSync } from "node:fs";
import type { Place } from "../core/index.js";
import { Routes } from "../handheld/index.js";
import { InputError } from "../platform/node/errors.js";
import { exportGpx, importGpx, LocalStore, RemoteStore, TransferError } from "../transfer/index.js";
import type { ImportReport, Store } from "../transfer/index.js";
import { UsageError } from "./arguments.js";
import { writeWhole } from "./files.js";
import { readGpx, sayProblems } from "./gpx-file.js";
import { connectLine } from "./handheld/data-line.js";
import { offline, StateFolder } from "./handheld/state.js";
import { ProgressBar } from "./progress.js";
import { emit, say } from "./terminal.js";

interface StoreFlags {
  state?: string;
  port?: string;
  track?: boolean;
}

interface ImportFlags extends StoreFlags {
  capacity: number;
  near?: Place;
}

type Work<Result> = (store: Store, onProgress?: (done: number, total: number) => void) => Promise<Result>;

const REMEDIES = {
  near: "--near LAT,LON takes those nearest to a place, and --capacity gives a folder more room",
  tracksAsRoutes: "--track takes its tracks as routes",
};

function withRemedy(error: unknown): never {
  if (!(error instanceof TransferError && error.remedy)) throw error;
  throw new InputError(`${error.message}; ${REMEDIES[error.remedy]}`);
}

async function onDevice<Result>(port: string, work: Work<Result>): Promise<Result> {
  const store = new RemoteStore((bytes) => line.send(bytes));
  const line = await connectLine(port, (bytes) => store.push(bytes));
  const bar = new ProgressBar();
  try {
    return await work(store, (done, total) => bar.show(done, total));
  } finally {
    bar.clear();
    await line.close();
  }
}

async function inFolder<Result>(state: string, capacity: number, work: Work<Result>): Promise<Result> {
  const files = new StateFolder(state).lock();
  files.reportDamage();
  const navigator = offline(files, files.capacityFor(capacity));
  try {
    return await work(new LocalStore(navigator, new Routes(navigator)));
  } catch (error) {
    throw files.failure ?? error;
  }
}

function folderOf({ state }: StoreFlags): string {
  if (state === undefined) throw new UsageError("give --state FOLDER, --port PATH or --port tcp://HOST:PORT");
  return state;
}

export async function importWaypoints(path: string, flags: ImportFlags): Promise<void> {
  const { port, near, track, capacity } = flags;
  const state = port ? "" : folderOf(flags);
  const gpx = await readGpx(path);
  sayProblems(gpx.problems);
  const work: Work<ImportReport> = (store, onProgress) =>
    importGpx(store, gpx, { near, tracksAsRoutes: track, onProgress }).catch(withRemedy);
  const { notes, summary } = await (port ? onDevice(port, work) : inFolder(state, capacity, work));
  notes.forEach(say);
  say(summary);
}

export async function exportWaypoints(path: string, flags: StoreFlags): Promise<void> {
  const { port, track } = flags;
  const save = async (text: string): Promise<unknown> => (path === "-" ? emit(text) : writeWhole(path, text));
  if (port) {
    await save(await onDevice(port, (store, onProgress) => exportGpx(store, { track, onProgress })));
    return;
  }

  const state = folderOf(flags);
  if (!existsSync(state)) throw new InputError(`${state}: no such folder`);
  const files = new StateFolder(state);
  const navigator = files.inspect();
  await save(await exportGpx(new LocalStore(navigator, new Routes(navigator)), { track }));
  if (files.reportDamage()) throw new InputError(`not all of ${state} could be read: the export has what could`);
}
