// A product's own test of its screens: a simulated receiver, storage in memory, and the screen read as text.
import { jupiterDriver, Receiver } from "jupiter-gps";
import { Handheld, key, MemoryStorage, readScreen, setupPage } from "jupiter-gps/handheld";
import { Simulator } from "jupiter-gps/simulator";
import { expect, test } from "vitest";
import { productOptions } from "./product.js";

const power = { charge: () => 0.3, isCharging: () => true };
const switchOn = (storage) =>
  new Handheld({ receiver: new Receiver({ drivers: [jupiterDriver] }), storage, ...productOptions(power) });

test("the lane page shows the way back to the line", () => {
  const handheld = switchOn(new MemoryStorage());
  // The boat stands for ten seconds, and then goes 100 m east. The destination is due north.
  const route = [0, 10, 30, 99].map((second) => ({
    latitude: 0.5,
    longitude: second < 30 ? 5 : 5.0009,
    time: 1000 * second,
  }));
  const simulator = new Simulator({ route });
  simulator.drive(handheld, 8000);
  expect(readScreen(handheld)).toBe("Lane  +▂  3D\nNo destination");

  handheld.navigator.goTo(handheld.navigator.markAt({ latitude: 0.6, longitude: 5 }));
  simulator.drive(handheld, 30000);
  expect(readScreen(handheld)).toMatch(/\n◂(99|100|101)m$/);
});

test("the lane's width is set in Set-up, and kept", () => {
  const storage = new MemoryStorage();
  const change = (handheld, ...keys) => {
    handheld.turnTo(setupPage);
    for (const code of [key.UP, ...keys]) handheld.press(code);
    handheld.save();
    return readScreen(handheld);
  };
  expect(change(switchOn(storage))).toContain("Lane width  50m");
  expect(change(switchOn(storage), key.RIGHT)).toContain("Lane width  100m");
  expect(change(switchOn(storage))).toContain("Lane width  100m");
});
