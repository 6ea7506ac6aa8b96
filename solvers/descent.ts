// Least squares along a family of roots.
import type { GaussNewton } from "./gauss-newton.js";
import { addMultiple, dot, norm } from "./kernel.js";
import { RowSpace } from "./row-space.js";

/** A vector to be made short. It is evaluated only at roots. */
export type Objective = (x: Float64Array) => Float64Array;

/** The end of a descent. `x` is a root in double precision whatever the status, and no worse than the start. */
export interface Descent {
  readonly status: "settled" | "unfinished";
  readonly x: Float64Array;
  /** The Euclidean norm of the objective. */
  readonly value: number;
  readonly iterations: number;
}

/** The step of the difference quotients. A measured error of 1e-10 has only five digits, so it cannot be much smaller. */
const PROBE = 1e-4;
/** The longest move along the family, so that the way back to it is short. */
const MAX_MOVE = 0.1;
/** Steps without progress that the way back may take. */
const RETURN_PATIENCE = 3;

/** The move u of least |r + Σ u_k slope_k|² + μ²|u|², where μ is `damping` times |r|. */
function dampedMove(slopes: readonly Float64Array[], r: Float64Array, damping: number): Float64Array {
  const n = slopes.length;
  const normal = Float64Array.from({ length: n * n }, (_, at) => dot(slopes[Math.floor(at / n)], slopes[at % n]));
  for (let k = 0; k < n; k++) normal[k * n + k] += damping ** 2 * dot(r, r);
  const space = new RowSpace(n, n);
  space.factor(normal, 0);
  const move = new Float64Array(n);
  space.solve(
    Float64Array.from(slopes, (slope) => dot(slope, r)),
    move,
  );
  return move;
}

/**
 * Shortens `objective` by Levenberg–Marquardt steps in the tangent space of the roots, each followed by a return to
 * them. It has settled when an iteration gains less than the share `gain`.
 */
export function descend(
  roots: GaussNewton,
  objective: Objective,
  start: Float64Array,
  { gain, maxIterations }: { readonly gain: number; readonly maxIterations: number },
): Descent {
  const visit = (x: Float64Array): Float64Array | undefined =>
    roots.solve(x, RETURN_PATIENCE).status === "converged" ? objective(x) : undefined;
  let x = start.slice();
  let r = objective(x);
  let damping = 3;
  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    const value = norm(r);
    const settled: Descent = { status: "settled", x, value, iterations };
    if (roots.solve(x.slice(), RETURN_PATIENCE).status !== "converged") return settled;
    const tangents = roots.space.nullSpace();
    const slopes = tangents.map((tangent) => {
      const near = visit(x.map((entry, j) => entry + PROBE * tangent[j])) ?? r;
      return near.map((entry, i) => (entry - r[i]) / PROBE);
    });
    for (; ; damping *= 3) {
      const move = dampedMove(slopes, r, damping);
      const size = norm(move);
      if (!(size > PROBE / 100)) return settled;
      if (size > MAX_MOVE) continue;
      const next = x.slice();
      tangents.forEach((tangent, k) => addMultiple(next, move[k], tangent));
      const found = visit(next);
      if (!found || !(norm(found) < value)) continue;
      [x, r] = [next, found];
      break;
    }
    if (norm(r) > (1 - gain) * value) return { status: "settled", x, value: norm(r), iterations };
    damping /= 3;
  }
  return { status: "unfinished", x, value: norm(r), iterations: maxIterations };
}
