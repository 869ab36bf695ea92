/** Restarts a handheld that has stopped keeping its glass and its watches up to date, and notes why a run is ending. */
import watchdog from "jupiter-gps/native/watchdog";
import Timer from "timer";
import { describe, type Failure } from "../../handheld/failure.js";
import { CrashNote } from "./crash-note.js";

/** What the SDK calls as it aborts. If that gives false, the firmware goes on. */
type AbortHook = (reason: string, exception: unknown) => boolean | undefined;

/** In milliseconds: what the watchdog waits for, which with a start is well within ten seconds; and between two feedings. */
const PATIENCE = 5000;
const ROUND = 1000;
/** After the first, the owner has seen the glass, so a failure is no false start. After the second, it is no repeat. */
const ROUNDS_TO_ACQUIT = 4;
const ROUNDS_TO_TRUST = 600;
/** The engine's words. */
const MEMORY_FULL = "memory full";
const THROWN = "unhandled exception";

/** The hook's functions find the guard here, and so can lie in flash. */
const host = (): { jupiterGuard: Guard; abort?: AbortHook } => globalThis as never;

const ourHook: AbortHook = (reason, exception) => host().jupiterGuard.onAbort(reason, exception);

const HOOK: PropertyDescriptor = Object.freeze({
  configurable: true,
  // The engine looks the hook up, and then makes a string to call it with. If no call follows, there was no memory.
  get() {
    const { note } = host().jupiterGuard;
    note.writeLackOfMemory();
    note.keep();
    return ourHook;
  },
  set(hook: AbortHook) {
    host().jupiterGuard.theirs = hook;
  },
});

export class Guard {
  readonly note: CrashNote = new CrashNote();
  /** What ended the last run. */
  readonly failure: Failure | undefined = this.note.open();
  /** The product's own hook, which is still called. */
  theirs: AbortHook | undefined = host().abort;
  private handheld: { keptUntil(): number } | undefined = undefined;
  private keptUntil = 0;
  private goodRounds = 0;

  private constructor() {
    host().jupiterGuard = this;
    Object.defineProperty(globalThis, "abort", HOOK);
    Timer.set(() => this.goRound(), ROUND, ROUND);
  }

  /** This run's, which the first call makes. */
  static get(): Guard {
    return host().jupiterGuard ?? new Guard();
  }

  /** From now on, a hang restarts the board. */
  arm(): void {
    watchdog?.start(PATIENCE);
  }

  watch(handheld: { keptUntil(): number }): void {
    watchdog?.feed();
    this.handheld = handheld;
  }

  /** The start has thrown this, which the product may catch. An engine that was compiled for another has no hook to note it. */
  giveUp(error: unknown): void {
    watchdog?.stop();
    this.note.writeFault(describe(error));
  }

  onAbort(reason: string, exception: unknown): boolean | undefined {
    const { note, theirs } = this;
    if (reason !== MEMORY_FULL) {
      note.writeFault(describe(exception) || (reason === THROWN ? "" : reason));
      note.keep();
    }
    // A hook that calls the one before it would come back here.
    this.theirs = undefined;
    const verdict = theirs?.(reason, exception);
    this.theirs = theirs;
    return verdict;
  }

  private goRound(): void {
    // The product may have looked the hook up, or had the SDK go on after an abort.
    this.note.withdraw();
    if (this.handheld) {
      const keptUntil = this.handheld.keptUntil();
      if (keptUntil === this.keptUntil) return;
      this.keptUntil = keptUntil;
      watchdog?.feed();
    }
    if (this.goodRounds === ROUNDS_TO_TRUST) return this.note.trust();
    this.goodRounds++;
    if (this.goodRounds === ROUNDS_TO_ACQUIT) this.note.acquit();
  }
}
