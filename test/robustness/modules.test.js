// The modules' drivers, under faults and under replies that are forged.
import { expect, test } from "vitest";
import * as gps from "../../src/core/index.js";
import { allDrivers } from "../../src/messages/drivers.js";
import { concat, random } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { sentence } from "../support/nmea.js";
import { calm, pester, upset } from "../support/random-faults.js";
import { apart, rig } from "../support/rig.js";

const MODULES = ["ublox-6", "ublox-m8", "ublox-m10", "mediatek", "casic"];
const FIELDS = ["", "0", "1", "2", "3", "9", "-1", "0.5", "200", "220", "300", "314", "400", "414", "99999999999", "x"];
const TEXTS = ["SW=", "SW=URANUS5,V.", "MA=CASIC", "IC=", "u-blox ", ""];
/** The id and the usual length of each UBX reply. */
// prettier-ignore
const REPLIES = [[0x0501, 2], [0x0500, 2], [0x0600, 20], [0x0601, 8], [0x0608, 6], [0x0624, 36], [0x068b, 10], [0x0a04, 70]];
/** All that a module may be sent unless they are asked to restart. */
const HARMLESS =
  /^(poll|cfg(Prt|Rate|Nav5)|setMessageRate|val[SG]et|pmtk(Ask|Set)|pcas(Ask|Set)|query|log|selectProtocol)/;

function ubx(id, payload) {
  const writer = new gps.UbxWriter();
  const ring = new gps.TransmitRing();
  writer.begin(id, payload.length);
  writer.bytes.set(payload);
  writer.send(ring);
  return ring.bytes.slice(0, ring.size);
}

/** A reply with a sound checksum and wild contents. */
function forgedReply(below) {
  const pick = (items) => items[below(items.length)];
  if (below(2)) {
    const [id, usual] = pick(REPLIES);
    const payload = Array.from({ length: below(4) ? usual : below(80) }, () => pick([0, 1, 6, 48, 255, below(256)]));
    return ubx(id, payload);
  }
  const fields = Array.from({ length: below(25) }, () => pick(FIELDS));
  const address = `PMTK${pick(["001", "010", "011", "500", "514", "705"])}`;
  return Buffer.from(sentence(below(4) ? [address, ...fields].join() : `GPTXT,01,01,02,${pick(TEXTS)}`));
}

function wishes(model, below) {
  const { GGA, GSA, RMC, ZDA } = gps.sentence;
  const binary = model.startsWith("ublox") && below(2);
  return {
    baud: [57600, 115200][below(2)],
    fixInterval: [0.2, 0.5, 1][below(3)],
    ...(binary ? { protocol: gps.BINARY_PROTOCOL } : { sentences: [RMC, GGA | RMC | GSA, GGA | ZDA][below(3)] }),
    ...(below(2) && { skyInterval: below(2) }),
  };
}

function run(seed, forges) {
  const below = random(seed * 7919);
  const model = MODULES[seed % MODULES.length];
  const { simulator, receiver, ended, sent, set, until } = rig({ receiver: model, seed }, { drivers: allDrivers });
  const wanted = wishes(model, below);
  const tickets = [];
  set(wanted);
  for (let spell = 0; spell < 6; spell++) {
    if (!forges) upset(simulator, below);
    for (let left = 4 + below(60); left > 0; left--) {
      if (below(25) === 0) tickets.push(forges ? receiver.readSettings() : pester(receiver, below));
      if (forges && below(2)) receiver.push(forgedReply(below));
      simulator.drive(receiver, 250, 50);
    }
  }
  calm(simulator);
  const taken = tickets.filter(Boolean);
  const isConfirmed = (name) => receiver.outcomeOf(gps.setting[name]) === gps.outcome.CONFIRMED;
  const isSet = () => simulator.line.baud === wanted.baud && simulator.settings.fixInterval === wanted.fixInterval;
  const isWell = () => receiver.state === gps.NAVIGATING && isSet() && Object.keys(wanted).every(isConfirmed);
  until(() => ended.length >= taken.length && isWell(), 600);
  expect(ended.map(([ticket]) => ticket)).toEqual(taken);
  expect(apart(receiver.fix, simulator.truth)).toBeLessThan(10);
  expect(simulator.counters.saves).toBe(0);
  if (!forges) return;
  const commands = decode(concat(...sent.map(({ bytes }) => bytes))).messages.filter(({ name }) => name);
  const strange = commands.filter(({ protocol, name }) => /nmea|ubx/.test(protocol) && !HARMLESS.test(name));
  expect(strange.map(({ name }) => name).join()).toBe("");
}

test.each([
  ["random faults", false],
  ["forged replies", true],
])(
  "under %s each request ends once, nothing is saved, and a module ends up as it is wanted",
  LONG,
  async (_, forges) => {
    for (const seed of seeds(25)) {
      expect(() => run(seed, forges), `seed ${seed}`).not.toThrow();
      await breathe();
    }
  },
);
