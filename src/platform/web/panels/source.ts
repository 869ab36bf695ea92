/** The choice of source: the simulator, a log or a serial port; and how fast its time runs. */
import { byId, offerFile, setText } from "../dom.js";
import { readLogFile } from "../files.js";
import { attempt } from "../notices.js";
import { choosePort, hasSerial, NO_SERIAL } from "../serial/port.js";
import { serialSource } from "../sources/serial.js";
import type { Source } from "../sources/source.js";
import { logSource } from "../sources/virtual.js";
import { SimulatorPanel } from "./simulator.js";

const KINDS = ["simulator", "log", "serial"] as const;
type Kind = (typeof KINDS)[number];

export class SourcePanel {
  private readonly simulator = new SimulatorPanel((source) => this.use("simulator", source));
  private readonly speed = byId<HTMLSelectElement>("pace");
  private source = this.simulator.newSource();

  constructor(private readonly onChange: (source: Source) => void) {
    byId("use-simulator").addEventListener("click", () =>
      attempt(() => this.use("simulator", this.simulator.newSource())),
    );
    offerFile(byId("use-log"), (file) => this.playLog(file));
    byId("use-serial").addEventListener("click", () => attempt(() => this.connect()));
    byId<HTMLButtonElement>("use-serial").disabled = !hasSerial;
    setText(byId("no-serial"), hasSerial ? "" : NO_SERIAL);
  }

  get current(): Source {
    return this.source;
  }

  /** How many times as fast as the clock the source's time should run. */
  get pace(): number {
    return Number(this.speed.value);
  }

  playLog(file: File): Promise<void> {
    return attempt(async () => this.use("log", logSource(await readLogFile(file), file.name)));
  }

  private async connect(): Promise<void> {
    const port = await choosePort();
    if (!port) return;
    // It may be the same port again, which cannot be opened twice.
    await this.source.close?.();
    this.use("serial", serialSource(port));
  }

  private use(kind: Kind, source: Source): void {
    for (const other of KINDS) byId(`use-${other}`).ariaPressed = String(other === kind);
    for (const part of document.querySelectorAll<HTMLElement>("[data-for]"))
      part.hidden = !part.dataset.for?.includes(kind);
    this.source = source;
    this.onChange(source);
  }
}
