/** The simulator's model, its route and its faults. */
import { demonstrationTrip } from "../../../simulator/demonstration.js";
import { FAULT_NAMES, LASTING_FAULTS, switchFault } from "../../../simulator/faults.js";
import { routeOf } from "../../../simulator/gpx-route.js";
import { Simulator, type RoutePoint, type Start } from "../../../simulator/index.js";
import { MODELS } from "../../../simulator/models.js";
import { byId, element, offerFile } from "../dom.js";
import { readGpxFile } from "../files.js";
import { remember } from "../local-storage.js";
import { attempt, notify } from "../notices.js";
import type { Source } from "../sources/source.js";
import { simulatedSource } from "../sources/virtual.js";

interface Trip {
  name: string;
  points: RoutePoint[];
}

const titleOf = (fault: string): string => fault[0].toUpperCase() + fault.slice(1).replaceAll("-", " ");

export class SimulatorPanel {
  private readonly model = byId<HTMLSelectElement>("model");
  private readonly start = byId<HTMLSelectElement>("start");
  private readonly switches = new Map<string, HTMLInputElement>();
  private trip: Trip = { name: "Greenwich circuit", points: demonstrationTrip() };
  private simulator: Simulator | undefined;

  constructor(use: (source: Source) => void) {
    this.model.append(...MODELS.map((name) => new Option(name)));
    remember(this.model);
    for (const control of [this.model, this.start])
      control.addEventListener("change", () => attempt(() => use(this.newSource())));
    offerFile(byId("route"), (file) =>
      attempt(async () => {
        const gpx = await readGpxFile(file);
        use(this.newSource({ name: file.name, points: routeOf(gpx, file.name) }));
        if (gpx.problems.length > 0) notify(`Parts of ${file.name} were left out. The first: ${gpx.problems[0]}`);
      }),
    );
    byId("faults").append(
      ...FAULT_NAMES.map((name) => (name in LASTING_FAULTS ? this.switchFor(name) : this.buttonFor(name))),
    );
  }

  /** A simulator at the start of its trip, with the faults that are switched on. */
  newSource(trip = this.trip): Source {
    const receiver = MODELS[this.model.selectedIndex];
    const start = this.start.value as Start;
    const simulator = new Simulator({ receiver, start, route: trip.points, time: Date.now() });
    for (const [name, { checked }] of this.switches) switchFault(simulator, name, checked);
    this.simulator = simulator;
    this.trip = trip;
    return simulatedSource(simulator, `Simulator, ${trip.name}`);
  }

  private switchFor(name: string): HTMLElement {
    const box = element("input", { type: "checkbox", role: "switch" });
    box.addEventListener("change", () => this.simulator && switchFault(this.simulator, name, box.checked));
    this.switches.set(name, box);
    return element("label", { className: "chip" }, box, titleOf(name));
  }

  private buttonFor(name: string): HTMLElement {
    const button = element("button", { type: "button", className: "chip" }, titleOf(name));
    button.addEventListener("click", () => this.simulator && switchFault(this.simulator, name, true));
    return button;
  }
}
