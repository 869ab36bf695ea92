/** A table, since `Math.pow` takes thousands of instructions. */
export const POWERS_OF_TEN = /*#__PURE__*/ new Int32Array([1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9]);
