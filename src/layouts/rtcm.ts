/** RTCM SC-104 version 2. Addresses are bits of the data words, from 0. */
import type { Field, Fields, Layout, List, Quantity } from "./layout.js";

const field =
  (type: string) =>
  (at: number, width: number, quantity?: Quantity): Field => ({ type: type + width, at, ...quantity });
const unsigned = field("u");
const signed = field("i");

const message = (
  id: number,
  summary: string,
  standing: string,
  length: number,
  fields: Fields,
  list?: List,
): Layout => ({
  ...{ id, summary, standing, length, fields, list },
  direction: "both",
});

const correction: Quantity = { scaledBy: ["coarse", 16], note: "NaN means do not use this satellite (unverified)" };
const satellites: List = {
  name: "satellites",
  stride: 40,
  most: 18,
  grows: true,
  fields: {
    coarse: { ...unsigned(0, 1), form: "flag" },
    udre: unsigned(1, 2, { note: "Up to 1, 4, 8 m, or more" }),
    prn: unsigned(3, 5, { range: [1, 32], zero: 32 }),
    range: signed(8, 16, { ...correction, unit: "m", step: 0.02, absent: -32768 }),
    rate: signed(24, 8, { ...correction, unit: "m/s", step: 0.002, absent: -128 }),
    iod: unsigned(32, 8),
  },
};
const coordinate = (at: number): Field => signed(at, 32, { unit: "m", step: 0.01 });

export const corrections = message(1, "Corrections for all satellites", "captures", 0, {}, satellites);
export const deltaCorrections = message(2, "Old less new corrections", "unverified", 0, {}, satellites);
export const stationPosition = message(3, "The station's ECEF position", "captures", 96, {
  x: coordinate(0),
  y: coordinate(32),
  z: coordinate(64),
});
export const nullFrame = message(6, "Filler", "unverified", 0, {});
export const partialCorrections = message(9, "Corrections for some satellites", "captures", 0, {}, satellites);
export const specialMessage = message(
  16,
  "Text",
  "captures",
  0,
  {},
  {
    name: "text",
    stride: 8,
    most: 90,
    grows: true,
    fields: { text: { ...unsigned(0, 8), form: "text" } },
  },
);
