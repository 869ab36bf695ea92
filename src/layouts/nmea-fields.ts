/** What the files of NMEA layouts share. Fields count from 1, and `length` is the fewest that a whole sentence has. */
import { wireType, type Field, type Fields, type Layout, type Quantity } from "./layout.js";

export const number = (at: number, width: number, decimals: number, quantity?: Quantity): Field => ({
  ...wireType("number")(at, { range: [0, 1e6], ...quantity }),
  width,
  decimals,
});

export const sentence =
  (direction: Layout["direction"], standing: string) =>
  (id: string, length: number, summary: string, fields: Fields, rest?: Partial<Layout>): Layout => ({
    id,
    length,
    summary,
    direction,
    standing,
    fields,
    ...rest,
  });
