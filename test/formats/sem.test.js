import { expect, test } from "vitest";
import { fromSem, isSem } from "../../src/formats/sem.js";

const record = (prn, health) => `
${prn}
48
00
 1.25000000000000E-02  1.00000000000000E-02 -2.50000000000000E-09
 5.15362500000000E+03  5.00000000000000E-01 -2.50000000000000E-01
 1.00000000000000E+00 -1.50000000000000E-04  3.60000000000000E-12
${health}
11
`;
const SEM = `2  CURRENT.ALM\n 300 405504\n${record(17, 0)}${record(20, 63)}`;

test.each([
  ["as published", SEM],
  ["with CR LF and an end-of-file mark", `${SEM.replaceAll("\n", "\r\n")}\x1a`],
  ["with no title and no empty lines", SEM.replace("  CURRENT.ALM", "").replaceAll("\n\n", "\n")],
  ["with a comment and Fortran's exponents", `# saved today\n\n${SEM.replace(/E([+-])/g, "D$1")}`],
])("a SEM almanac is read %s", (_, text) => {
  const near = (value) => expect.closeTo(value, 6);
  const angles = { i0: near(0.973894), omega0: near(1.570796), omega: near(-0.785398), m0: near(3.141593) };
  const orbit = { week: 2348, toe: 405504, e: 0.0125, sqrtA: 5153.625, af0: -1.5e-4, af1: 3.6e-12, ...angles };
  expect(isSem(text)).toBe(true);
  expect(fromSem(text, 2400)).toMatchObject([
    { ...orbit, prn: 17, health: 0, omegaDot: expect.closeTo(-7.853982e-9, 14) },
    { ...orbit, prn: 20, health: 63 },
  ]);
});

test.each([
  [SEM.replace("2 ", "3 "), "ends after 2 of its 3"],
  [SEM.slice(0, -7), "ends before its health"],
  [SEM.replace("5.15362", "5,15362"), "line 8: the square root of the axis is not a number"],
  [SEM.replace("5.15362", "4.15362"), "line 4: this is no orbit"],
])("a damaged one is refused with the cause (%#)", (text, cause) => {
  expect(() => fromSem(text, 2400)).toThrow(cause);
});
