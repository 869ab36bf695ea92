/** The World Magnetic Model's coefficients, which NOAA and the British Geological Survey put in the public domain. */
import { createRequire } from "node:module";

interface Model {
  name: string;
  epoch: number;
  n_max: number;
  main_field_coeff_g: number[];
  main_field_coeff_h: number[];
  secular_var_coeff_g: number[];
  secular_var_coeff_h: number[];
}

/** Each model is made for five years. */
const LIFE = 5;

export function magneticModule(): string {
  const model = createRequire(import.meta.url)("geomagnetism/data/wmm-2025.json") as Model;
  const columns = [
    model.main_field_coeff_g,
    model.main_field_coeff_h,
    model.secular_var_coeff_g,
    model.secular_var_coeff_h,
  ];
  const terms: number[] = [];
  for (let order = 0; order <= model.n_max; order++) {
    for (let degree = order; degree <= model.n_max; degree++)
      terms.push(...columns.map((column) => column[(degree * (degree + 1)) / 2 + order]));
  }
  return `/** ${model.name}. It holds from the start of the first year to the start of the second. */
export const EPOCH = ${model.epoch};
export const EXPIRY = ${model.epoch + LIFE};
export const HIGHEST_DEGREE = ${model.n_max};
/** For each order, and in it each degree from that on: g and h in nanotesla, and their changes in a year. */
export const TERMS = /*#__PURE__*/ new Float32Array([${terms}]);
`;
}
