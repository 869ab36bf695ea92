/** Generates the table of datums. */
import { datums, ellipsoids } from "../../src/layouts/datums.js";

/** The table as typed arrays and one string, which stay in flash. */
export function datumModule(): string {
  const kinds = Object.keys(ellipsoids);
  const rows = datums.flatMap(([, ellipsoid, ...offsets]) => [kinds.indexOf(ellipsoid), ...offsets]);
  return `export const COUNT = ${datums.length};
export const NAMES: string = ${JSON.stringify(datums.map(([name]) => name).join("|"))};
/** Axis and squared eccentricity, times 10^14. */
export const ELLIPSOIDS = /*#__PURE__*/ new Float64Array([${Object.values(ellipsoids).flatMap(([axis, e2]) => [axis, Math.round(e2 * 1e14)])}]);
/** Ellipsoid, dx, dy, dz. */
export const ROWS = /*#__PURE__*/ new Float32Array([${rows}]);
`;
}
