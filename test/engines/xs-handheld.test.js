import { beforeAll, describe, expect, test } from "vitest";
import { event, routeFeature } from "../../dist/handheld.js";
import { Simulator } from "../../dist/simulator.js";
import { drain } from "../../src/messages/index.js";
import { coordinates, nameOf } from "../support/boat.js";
import { random } from "../support/bytes.js";
import { hasTool } from "../support/environment.js";
import { sentence } from "../support/nmea.js";
import { calm, upset } from "../support/random-faults.js";
import { keysOf, LAPS, STACK_SLOTS } from "./board/session.js";
import { build, drainPort, STEP } from "./handheld-workload.js";
import { buildHost, onXs } from "./xs-host.js";

/** Stack for the port's callbacks, which this workload does without. */
const ADAPTER_SLOTS = 64;
const WORDS = "up down down left right enter enter enter back page page page mark 2 5".split(" ");

/** What comes in on the data port, a sentence a second and round again: a lap as a route in both ways, requests, and junk. */
const LAP = Array.from({ length: 12 }, (_, i) => LAPS[2 * i]);
const TALK = [
  ...LAP.map((place, i) => `GPWPL,${coordinates(place)},L${i}`),
  `GPRTE,1,1,c,The whole lap,${LAP.map((_, i) => `L${i}`)}`,
  "PJGP,1,R,0,12,LAP",
  ...LAP.map(
    ({ latitude, longitude }, i) =>
      `PJGP,2,P,${i},${(1e7 * latitude).toFixed()},${(1e7 * longitude).toFixed()},^2C${i}`,
  ),
  ..."C,12 S w,0 r,0 p,0,3 t,0 W,0,x ?".split(" ").map((request) => `PJGP,3,${request}`),
  "GPRTE,2,2,c,LOST,NOWHERE",
  "GPWPL,$,",
];

/** Before the keys are left to chance: magnetic north, a circle, a change to a route, following it, and then back. */
const MARINE_KEYS = [
  "back back up up up enter",
  "back back enter up enter enter enter back",
  "page enter down enter down enter down enter back up enter 150",
  "enter down enter page 5 page page page page page up enter 60",
].join(" ");

describe.skipIf(!hasTool("gcc"))("on the XS engine", () => {
  beforeAll(() => buildHost("native"));

  test.each([
    ["jupiter", [128, 64], 60, "standard"],
    ["trimble", [240, 128], 20, "standard"],
    ["jupiter-nmea", [128, 64], 20, "standard"],
    ["jupiter", [240, 135], 25, "marine"],
  ])(
    "with a %s at %j, %i minutes of keys and faults on the %s pages allocate nothing",
    { timeout: 300_000 },
    async (receiver, size, minutes, pages) => {
      const isMarine = pages === "marine";
      const below = random(minutes);
      const keys = keysOf(
        `100 ${isMarine ? MARINE_KEYS : "0"} ${Array.from({ length: 80 * minutes }, (_, i) => (i % 200 === 199 && (!isMarine || i > 60 * minutes) ? "mark+" : WORDS[below(WORDS.length)])).join(" ")}`,
      );
      const simulator = new Simulator({ receiver, route: LAPS, timing: true });
      const { handheld, keypad, corrections, port, summary } = build(size, simulator.setLine, isMarine);
      const alarms = new Set();
      const followed = new Set();
      let sent = 0;
      let isThinned = false;
      handheld.navigator.listen({ onEvent: (code) => alarms.add(code) });
      const tape = [];
      const titles = new Set();
      for (let now = STEP; now <= 60000 * minutes; now += STEP) {
        if (now % 20000 === 0 && now > (isMarine ? 400000 : 100000)) (now % 100000 ? calm : upset)(simulator, below);
        if (now === (isMarine ? 450000 : 150000)) simulator.restart("cold");
        const bytes = simulator.advance(STEP);
        const rtcm = now % 5000 ? new Uint8Array() : simulator.corrections();
        const data = Buffer.from(isMarine && now % 1000 === 0 ? sentence(TALK[(now / 1000) % TALK.length]) : "");
        tape.push((keypad.keys = keys[now / 25]), bytes.length, ...bytes, rtcm.length, ...rtcm, data.length, ...data);
        if (bytes.length) handheld.push(bytes);
        if (rtcm.length) corrections.push(rtcm);
        if (data.length) port.push(data);
        handheld.tick(now);
        sent = drainPort(port, sent);
        if (now % 1000 === 0) handheld.pulse(now);
        simulator.write(drain(handheld.output));
        if (now === 400000) isThinned = handheld.track.count > 50 && handheld.track.count < 95;
        if (isMarine) followed.add(nameOf(handheld.part(routeFeature).route));
        titles.add(String.fromCharCode(...handheld.view().title.subarray(1, -2)).split(" ")[0]);
      }
      if (isMarine) {
        expect([...titles]).toEqual(expect.arrayContaining("Highway Sun, Routes Route Points Point".split(" ")));
        expect([...alarms]).toEqual(expect.arrayContaining([event.TURN, event.PROXIMITY]));
        expect([isThinned, followed.has("TRACKBACK")]).toEqual([true, true]);
      }
      const { grown, stack, ...result } = await onXs(
        "replayed",
        Buffer.from(tape)
          .toString("hex")
          .match(/.{1,20000}/g),
        size,
        isMarine,
      );
      console.log(`With a ${receiver}, the stack reaches ${stack} slots`);
      expect(stack).toBeLessThanOrEqual(STACK_SLOTS - ADAPTER_SLOTS);
      expect(grown).toEqual({ slots: 0, chunks: 0, collections: 0, mallocs: 0 });
      expect(result).toEqual({ ...summary(), sent });
      expect([...titles]).toEqual(
        expect.arrayContaining(
          "Satellites Position Navigate Map Trip Clock Waypoints Set-up Diagnostics Marked Confirm ALARM".split(" "),
        ),
      );
    },
  );
});
