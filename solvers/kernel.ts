/** A system of equations in double precision, evaluated into the caller's arrays so that nothing is allocated. */
export interface Kernel {
  readonly unknowns: number;
  readonly equations: number;
  residuals(x: Float64Array, f: Float64Array): void;
  /** The Jacobian, row by row, at the point last given to `residuals`. */
  jacobian(rows: Float64Array): void;
}

/** The end of a search for a root in double precision. `converged` makes `x` a candidate, and no more. */
export interface RootResult {
  readonly status: "converged" | "stalled" | "diverged";
  readonly x: Float64Array;
  /** The Euclidean norm of the residuals. */
  readonly residual: number;
  readonly iterations: number;
}

/** The Euclidean norm. */
export function norm(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return Math.sqrt(sum);
}
