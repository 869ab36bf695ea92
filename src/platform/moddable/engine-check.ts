/** The RP2040's ROM knows no NaN unless the engine is compiled with the defines in our manifest. */
export function checkEngine(): void {
  if (isNaN(Number("unknown") + 0.5)) return;
  throw new Error("the engine was compiled without our manifest: clean, and build again");
}
