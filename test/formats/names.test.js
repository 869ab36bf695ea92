import { expect, test } from "vitest";
import { fitNames } from "../../src/formats/names.js";
import { random } from "../support/bytes.js";
import { seeds } from "../support/effort.js";

const apart = (names, longitude = 5) => names.map((name, index) => ({ name, latitude: index / 100, longitude }));
const fit = (names, held = []) => fitNames(apart(names), apart(held, 6), "WP");

test.each([
  ["other scripts", ["Маяк", "Λιμάνι", "Tromsø", "Straße"], ["Mayak", "Limani", "Tromso", "Strasse"]],
  ["pictures and controls", ["⚓ Cove", " A\tB\x1b "], ["Cove ancho", "A B"]],
  ["names that fit", ["A  B", "007", "A&B <x>"], ["A  B", "007", "A&B <x>"]],
  ["a common start", ["Mountain shelter East", "Mountain shelter West"], ["Mount East", "Mount West"]],
  ["a difference inside a word", ["Wanderparkplatzost", "Wanderparkplatzwest"], ["Wander'ost", "Wande'west"]],
  ["numbers", ["Channel marker 3", "Channel marker 31", "Waypoint 125"], ["Channel 3", "Channel 31", "Waypoi 125"]],
  ["numbers with letters", ["Channel marker N3", "Channel marker 3a"], ["Channel N3", "Channel 3a"]],
  ["two numbers", ["Quay 12 berth 3", "Quay 13 berth 3"], ["Quay 12 3", "Quay 13 3"]],
  ["one name for several places", ["Well", "Well", "Well-b", "Well 2"], ["Well", "Well-c", "Well-b", "Well 2"]],
  ["no names", ["", "Ford", " "], ["WP001", "Ford", "WP002"]],
  ["no names among the owner's numbers", ["", "WP 7", ""], ["WP", "WP 7", "WP-b"]],
])("%s", (_, names, expected) => expect(fit(names)).toEqual(expected));

test("the name of another held place is not used", () => {
  const names = fit(["Well", "Mountain shelter East", ""], ["Well", "Mountain s", "WP001"]);
  expect(names).toEqual(["Well-b", "Mount East", "WP002"]);
});

test("a held place is recognised when its like arrive, at 180°, and with fewer decimals", () => {
  const items = apart(["Mountain shelter East", "Mountain shelter West"], 180);
  const held = [{ name: "Mountain s", latitude: 4e-7, longitude: -179.9999996 }];
  expect(fitNames(items, held, "WP")).toEqual(["Mountain s", "Mount West"]);
});

test("both ends of a round trip have one name", () => {
  const [home, away] = apart(["Home", "Away"]);
  expect(fitNames([home, away, home], [], "WP")).toEqual(["Home", "Away", "Home"]);
});

test("names are unique and fit, keep numbers whole, and are found again by a second import or an export", () => {
  const WORDS = ["", "", "Channel", "marker", "North", "Northern", "Мыс", "7", "12", "345", "-", "b", "WP", "é"];
  for (const seed of seeds(200)) {
    const next = random(seed * 7919);
    const name = () => Array.from({ length: next(5) }, () => WORDS[next(WORDS.length)]).join(" ");
    const named = (items, names) => items.map((item, index) => ({ ...item, name: names[index] }));
    const earlier = apart(Array.from({ length: 30 }, name), 6);
    const held = named(earlier, fitNames(earlier, [], "WP"));
    const items = apart(Array.from({ length: 60 }, name));
    const names = fitNames(items, held, "WP");
    const store = [...held, ...named(items, names)];

    expect(new Set(store.map((place) => place.name)).size).toBe(90);
    expect(names.filter((fitted) => !/^[!-~]([ -~]{0,8}[!-~])?$/.test(fitted))).toEqual([]);
    const hasForeignNumber = (fitted, index) =>
      items[index].name.trim() &&
      fitted.match(/\d+/g)?.some((number) => !items[index].name.split(" ").includes(number));
    expect(names.filter(hasForeignNumber)).toEqual([]);
    expect(fitNames(items, store, "WP")).toEqual(names);
    expect(fitNames(store, store, "WP")).toEqual(store.map((place) => place.name));
  }
});

test("endings do not run out", () => {
  expect(new Set(fit(Array(1500).fill("Drinking water"))).size).toBe(1500);
  expect(fit(Array(1500).fill("")).at(-1)).toBe("WP1500");
});
