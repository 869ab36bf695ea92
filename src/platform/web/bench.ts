/** One handheld, wired to a source. Either may be exchanged, and the store stays. It knows nothing of the page. */
import { Receiver, WarmStart, type Host, type Message } from "../../core/index.js";
import type { Storage } from "../../core/storage/records.js";
import { dataPortFeature, Handheld, type HandheldOptions } from "../../handheld/index.js";
import { allDrivers, allMemories } from "../../messages/drivers.js";
import { drain } from "../../messages/index.js";
import type { Source } from "./sources/source.js";

/** What sort of handheld it is. */
export type Make = Omit<HandheldOptions, "receiver" | "storage">;

export interface Probes {
  onMessage(message: Message): void;
  onDataPort(bytes: Uint8Array): void;
}

/** They are the same for every make, so that none hides what another has stored. */
const CAPACITIES = { waypoints: 1600, trackPoints: 2000 };
/** A busy handheld is given up to so many more ticks at once, so that a screen is drawn whole. */
const EXTRA_TICKS = 100;

export class Bench {
  /** Undefined while it is switched off. */
  handheld: Handheld | undefined;
  private make: Make | undefined;

  constructor(
    public source: Source,
    private readonly storage: Storage,
    private readonly probes: Probes,
  ) {}

  /** Switches a new handheld on. Its receiver is looked for where the last one's was. */
  setMake(make: Make): void {
    const receiver = this.handheld?.receiver;
    this.make = make;
    this.switchOn({ baud: receiver?.baud, parity: receiver?.parity });
  }

  setSource(source: Source): void {
    void this.source.close?.();
    this.source = source;
    this.switchOn({});
  }

  /** Until the next `setMake` or `setSource`. */
  switchOff(): void {
    this.handheld?.save();
    this.handheld = undefined;
  }

  /** Lets so many of the source's milliseconds pass. */
  run(milliseconds: number): void {
    const { handheld } = this;
    if (!handheld) return;
    const dataPort = handheld.part(dataPortFeature);
    let lastTick: number | undefined;
    const host: Host = {
      output: handheld.output,
      push: (bytes) => handheld.push(bytes),
      pulse: (time) => handheld.pulse(time),
      tick: (time) => {
        lastTick = time;
        handheld.tick(time);
        if (dataPort.output.size > 0) this.probes.onDataPort(drain(dataPort.output));
      },
    };
    this.source.drive(host, milliseconds);
    for (let extra = 0; extra < EXTRA_TICKS && handheld.busy && lastTick !== undefined; extra++) host.tick(lastTick);
  }

  private switchOn(line: { baud?: number; parity?: number }): void {
    const { make, source, storage } = this;
    this.switchOff();
    if (!make) return;
    const receiver = new Receiver({
      ...line,
      ...source.receiverOptions,
      drivers: allDrivers,
      onMessage: (message) => this.probes.onMessage(message),
    });
    // A simulator's almanac must not be kept for a real receiver.
    if (source.isReal) new WarmStart(receiver, { storage, memories: allMemories }).setTime(Date.now());
    const features = [...(make.features ?? []), dataPortFeature];
    this.handheld = new Handheld({ ...make, ...CAPACITIES, features, receiver, storage });
  }
}
