import { Random } from "./random.js";

/** The narrowest and the widest spread of starts. Some good roots are reached only from the narrow ones. */
const SPREADS = [0.1, 1.2];

/** Start number `index` of a seed: normal around `centre`, with a spread that is itself drawn on a log scale. */
export function drawStart(centre: Float64Array, seed: number, index: number): Float64Array {
  const random = new Random(seed, index);
  const spread = SPREADS[0] * (SPREADS[1] / SPREADS[0]) ** random.uniform();
  return centre.map((value) => value + spread * random.normal());
}

/** Whether two results of a search in double precision are the same root. */
export function samePoint(a: ArrayLike<number>, b: ArrayLike<number>, tolerance = 1e-6): boolean {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > tolerance * (1 + Math.abs(a[i]))) return false;
  return true;
}
