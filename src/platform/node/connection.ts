/** `Receiver`, with promises, events and plain copies. */
import { EventEmitter } from "node:events";
import * as core from "../../core/index.js";
import { STATES, troubleOf } from "../../formats/words.js";
import { allDrivers, allMemories } from "../../messages/drivers.js";
import { copyMessage, type MessageCopy } from "../../messages/index.js";
import { buildDate } from "./build-facts.js";
import { InputError } from "./errors.js";
import { Link, type LinkSource } from "./link.js";
import { copySky, type SkyCopy } from "./reports.js";

const OUTCOMES = [
  "pending",
  "confirmed",
  "accepted",
  "refused",
  "timed out",
  "unsupported",
  "invalid",
  "no receiver",
  "cancelled",
] as const;
const RESTARTS = ["hot", "warm", "cold", "factory"] as const;
/** The room in the receiver's output. */
const LONGEST_MESSAGE = 896;

export type Outcome = (typeof OUTCOMES)[number];
export type SettingName = keyof typeof core.setting;
export type SettingValues = Partial<Record<Exclude<SettingName, "datum">, number | boolean>> & {
  datum?: number | core.Datum;
};

export class RequestError extends InputError {
  constructor(
    action: string,
    readonly reason: Outcome,
    cause = "",
  ) {
    super(`${action}: ${reason}${cause && `: ${cause}`}`);
  }
}

export interface ConnectOptions {
  /** As for `Decoder`. For a serial port it is the build date by default. */
  notBefore?: number;
  /** Keeps warm-start data there, and gives them back after each power-up. */
  warmStart?: Omit<core.WarmStartOptions, "memories">;
  /** How many times as fast as the clock a simulator runs: 1 by default. */
  pace?: number;
  /** Drivers of your own, besides all of the package's. */
  drivers?: readonly core.DriverFactory[];
}

interface Events {
  fix: [core.Fix];
  sky: [SkyCopy];
  timeMark: [core.TimeMark];
  message: [MessageCopy];
  state: [(typeof STATES)[number]];
  /** Every byte from the port. */
  data: [Uint8Array];
  /** The port or socket failed, and will be opened again. */
  down: [InputError];
}

interface Pending {
  submit(): number;
  end(outcome: number, reply?: MessageCopy): void;
  reply?: MessageCopy;
}

export const notBeforeOf = (source: LinkSource): number | undefined =>
  typeof source === "object" && "path" in source ? buildDate : undefined;

export class Connection extends EventEmitter<Events> {
  readonly receiver: core.Receiver;
  readonly corrections: core.Corrections;
  readonly warmStart: core.WarmStart | undefined;
  /** Requests for which the receiver's queue has no room yet, and those in it by ticket. */
  private readonly backlog: Pending[] = [];
  private readonly pending = new Map<number, Pending>();
  /** Each is asked at every tick whether it is done. */
  private readonly watchers = new Set<() => boolean>();
  private closed = false;

  /** @internal */
  constructor(
    private readonly link: Link,
    options: ConnectOptions,
  ) {
    super();
    this.receiver = new core.Receiver({
      ...link.line,
      drivers: [...allDrivers, ...(options.drivers ?? [])],
      notBefore: options.notBefore,
      outbox: 4096,
      capacity: 4096,
      onFix: (fix) => this.emit("fix", { ...fix }),
      onSky: (sky) => this.emit("sky", copySky(sky)),
      onTimeMark: (mark) => this.emit("timeMark", { ...mark }),
      onMessage: (message) => this.listenerCount("message") && this.emit("message", copyMessage(message)),
      onState: (state) => this.emit("state", STATES[state]),
      onReply: (ticket, message) => Object.assign(this.pending.get(ticket) ?? {}, { reply: copyMessage(message) }),
      onDone: (ticket, outcome) => {
        const request = this.pending.get(ticket);
        this.pending.delete(ticket);
        request?.end(outcome, request.reply);
      },
    });
    this.corrections = new core.Corrections(this.receiver);
    this.warmStart =
      options.warmStart && new core.WarmStart(this.receiver, { ...options.warmStart, memories: allMemories });
    link.on("data", (bytes) => this.emit("data", bytes)).on("down", (error) => this.emit("down", error));
    link.on("noParity", () => (this.receiver.options.noParity = true));
    link.on("tick", () => this.service()).start(this.receiver, options.pace);
  }

  /** Why there is no receiver, or why it cannot be commanded; else empty. */
  get trouble(): string {
    return troubleOf(this.receiver);
  }

  /** Resolves once a receiver is there. Times are milliseconds on the receiver's clock. */
  async found(timeout = 240000): Promise<void> {
    const { receiver } = this;
    await this.until(() => receiver.state !== core.SEARCHING || receiver.trouble === core.TSIP_V1, timeout);
    if (receiver.state === core.SEARCHING) throw new InputError(`no receiver: ${this.trouble}`);
  }

  /** The present fix, or the first one to come. */
  async fix(timeout = 900000): Promise<core.Fix> {
    const { receiver } = this;
    if (await this.until(() => receiver.state === core.NAVIGATING, timeout))
      return receiver.state === core.NAVIGATING ? { ...receiver.fix } : this.fix(timeout);
    throw new RequestError("waiting for a fix", receiver.state === core.SEARCHING ? "no receiver" : "timed out");
  }

  /** Wants these settings from now on, and gives the outcome of each. */
  async configure(values: SettingValues): Promise<Record<string, Outcome>> {
    const { receiver } = this;
    const entries = Object.entries(values) as [SettingName, number | boolean | core.Datum][];
    // A spare receiver takes them first, so that one bad value leaves all as it was.
    for (const target of [new core.Receiver({ drivers: [] }), receiver]) {
      for (const [name, value] of entries) {
        if (!Object.hasOwn(core.setting, name)) throw new InputError(`there is no setting called ${name}`);
        const taken =
          typeof value === "object"
            ? name === "datum" && target.setDatum(value)
            : target.set(core.setting[name], typeof value === "boolean" ? +value : value);
        if (!taken) throw new InputError(`${name}: the value is out of range`);
      }
    }
    const { outcome } = await this.submit(() => receiver.apply());
    const of = (name: SettingName): number => receiver.outcomeOf(core.setting[name]) || outcome;
    return Object.fromEntries(
      entries.map(([name, value]) => [
        name,
        OUTCOMES[Math.max(of(name), typeof value === "object" ? of("datumDx") : 0)],
      ]),
    );
  }

  /** Every setting that the receiver shows. */
  async settings(): Promise<Record<string, number>> {
    await this.request("reading the settings", () => this.receiver.readSettings());
    const all = Object.entries(core.setting).sort(([, a], [, b]) => a - b);
    return Object.fromEntries(
      all.map(([name, which]) => [name, this.receiver.get(which)]).filter(([, value]) => !Number.isNaN(value)),
    );
  }

  async identify(): Promise<core.Identity> {
    await this.request("asking for the identity", () => this.receiver.identify());
    return { ...this.receiver.identity };
  }

  async initialise({
    latitude = NaN,
    longitude = NaN,
    height = NaN,
    time = NaN,
  }: Partial<core.Position & { time: number }>): Promise<void> {
    await this.request("giving a position and time", () => this.receiver.initialise(latitude, longitude, height, time));
  }

  async restart(kind: (typeof RESTARTS)[number] = "hot"): Promise<void> {
    await this.request(`a ${kind} restart`, () => this.receiver.restart(RESTARTS.indexOf(kind)));
  }

  async selfTest(): Promise<core.Health> {
    await this.request("the built-in test", () => this.receiver.selfTest());
    return { ...this.receiver.health };
  }

  /** Sends the bytes of one message, as `encodeMessage` gives them, and resolves to its reply if it has one. */
  async send(bytes: Uint8Array): Promise<MessageCopy | undefined> {
    if (bytes.length > LONGEST_MESSAGE) throw new RequestError("sending", "invalid");
    return this.request("sending", () => this.receiver.send({ send: (ring) => ring.write(bytes) }));
  }

  /** Sends any bytes as they are, and resolves to the first message that `reply.is`, within `patience` milliseconds. */
  async ask(bytes: Uint8Array, reply?: core.Reply, patience?: number): Promise<MessageCopy | undefined> {
    if (bytes.length > LONGEST_MESSAGE) throw new RequestError("sending", "invalid");
    return this.request("sending", () => this.receiver.ask(bytes, reply, patience));
  }

  /** Awaits any call that gives a ticket, such as `warmStart.save()`. Rejects unless it is confirmed or accepted. */
  async request(action: string, submit: () => number): Promise<MessageCopy | undefined> {
    const { outcome, reply } = await this.submit(submit);
    if (outcome > core.outcome.ACCEPTED)
      throw new RequestError(action, OUTCOMES[outcome], outcome === core.outcome.TIMED_OUT ? this.trouble : "");
    return reply;
  }

  /** Resolves to true as soon as `condition` holds, or to false after `timeout`. */
  until(condition: () => boolean, timeout: number): Promise<boolean> {
    const deadline = this.receiver.now + timeout;
    return new Promise((resolve, reject) => {
      const watcher = (): boolean => {
        if (this.closed) reject(new RequestError("waiting", "cancelled"));
        else if (condition()) resolve(true);
        else if (this.receiver.now >= deadline) resolve(false);
        else return false;
        return true;
      };
      if (!watcher()) this.watchers.add(watcher);
    });
  }

  /** Whatever still waits is rejected as cancelled. */
  async close(): Promise<void> {
    this.closed = true;
    this.receiver.cancel();
    this.service();
    await this.link.close();
  }

  private submit(submit: () => number): Promise<{ outcome: number; reply?: MessageCopy }> {
    return new Promise((resolve) => {
      this.backlog.push({ submit, end: (outcome, reply) => resolve({ outcome, reply }) });
      this.service();
    });
  }

  private service(): void {
    for (const watcher of this.watchers) if (watcher()) this.watchers.delete(watcher);
    for (; this.backlog.length > 0; this.backlog.shift()) {
      const [request] = this.backlog;
      const ticket = this.closed ? -1 : request.submit();
      if (ticket === 0) break;
      if (ticket > 0) this.pending.set(ticket, request);
      else request.end(core.outcome.CANCELLED);
    }
  }
}

/** Resolves once the port is open. The hunt for the receiver goes on from there: see `found`. */
export async function connect(source: LinkSource, options: ConnectOptions = {}): Promise<Connection> {
  return new Connection(await Link.open(source), { ...options, notBefore: options.notBefore ?? notBeforeOf(source) });
}
