/** The data port's menu in Set-up: which sentences it sends, and the sending of what is stored. */
import { action, label, menu, preference, words } from "../../api.js";
import type { Handheld, Label, Row } from "../../api.js";
import { DataPort } from "../../marine-api.js";
import { fact } from "../diagnostics.js";
import { routeFeature } from "./route-feature.js";

function dataPort(handheld: Handheld): DataPort {
  return new DataPort(handheld.navigator, handheld.part(routeFeature));
}

class SentenceRow implements Row {
  readonly name: Label;
  /** Of `preference.sentences`. */
  private readonly bit: number;

  constructor(name: Label, bit: number) {
    this.name = name;
    this.bit = bit;
  }

  value({ settings }: Handheld): number {
    return (settings.get(preference.sentences) >> this.bit) & 1;
  }

  write({ screen }: Handheld, on: number): void {
    screen.text.label(words.offOn, on);
  }

  change({ settings }: Handheld): void {
    settings.set(preference.sentences, settings.get(preference.sentences) ^ (1 << this.bit));
  }
}

const SENTENCE_ROWS: Row[] = "RMC GGA RMB APB XTE BOD BWC"
  .split(" ")
  .map((name, bit) => new SentenceRow(label(name), bit));

function hint(handheld: Handheld): void {
  if (handheld.part(dataPort).isSending) handheld.screen.text.label(words.sending);
}

const DATA_PORT_MENU = menu(
  words.dataPort,
  SENTENCE_ROWS.concat([
    action(words.sendWaypoints, { hint, run: (handheld) => handheld.part(dataPort).sendWaypoints() }),
    action(words.sendRoutes, { hint, run: (handheld) => handheld.part(dataPort).sendRoutes() }),
    action(words.sendTrack, { hint, run: (handheld) => handheld.part(dataPort).sendTrack() }),
  ]),
  { hints: true },
);

const DATA_PORT_ROW = action(words.dataPort, {
  write: ({ screen }) => screen.text.label(words.more),
  run: (handheld) => handheld.openList(DATA_PORT_MENU),
});

const DROPPED_ROW = fact(words.droppedData, (handheld) => handheld.part(dataPort).droppedBytes);

/** Gives the port, for an adapter to push bytes into and drain. It brings `routeFeature` with it. */
export function dataPortFeature(handheld: Handheld): DataPort {
  handheld.addRows(words.setup, [DATA_PORT_ROW]);
  handheld.addRows(words.diagnostics, [DROPPED_ROW]);
  return handheld.part(dataPort);
}
