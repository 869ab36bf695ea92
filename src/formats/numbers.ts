const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** NaN unless the whole text is a decimal number. */
export const toNumber = (text: string): number => (NUMBER.test(text.trim()) ? Number(text) : NaN);

/** The same, where the exponent's letter may be D. */
export const fromFortran = (text: string): number => toNumber(text.replace(/d/i, "e"));

/** As in 0.3137588501E-002, with so many digits and so many in the exponent. */
export function fortran(value: number, digits: number, letter: string, exponentDigits: number): string {
  const [mantissa, exponent] = Math.abs(value)
    .toExponential(digits - 1)
    .split("e");
  const power = value === 0 ? 0 : Number(exponent) + 1;
  return `${value < 0 ? "-" : " "}0.${mantissa.replace(".", "")}${letter}${power < 0 ? "-" : "+"}${`${Math.abs(power)}`.padStart(exponentDigits, "0")}`;
}
