// Compares schemes by the work that they need on one problem.
import { costOf } from "../dirac/convergence.js";
import { type Steps, toSplitting } from "../dirac/splitting.js";
import type { StudyOptions } from "../dirac/study.js";
import type { Problem } from "../formats/problem.js";
import { studyOf } from "./problems.js";

/** A problem on which many schemes can be tried. Its reference solution is computed once. */
export interface PreparedProblem {
  /** The l² error at the final time after `steps` equal steps. Coefficients may be numerals or doubles. */
  error(scheme: { readonly steps: Steps }, steps: number): number;
  /** The T exponentials needed for an l² error of `tolerance`, interpolated on log-log axes. Infinity if out of reach. */
  cost(scheme: { readonly steps: Steps }, tolerance: number): number;
  /** Ends the threads of a 2D problem. */
  close(): void;
}

/** Prepares a problem for many runs. */
export function prepareProblem(problem: Problem, options?: StudyOptions): PreparedProblem {
  const study = studyOf(problem, options);
  return {
    error: (scheme, steps) => study.error(toSplitting(scheme.steps), steps),
    cost: (scheme, tolerance) => costOf(study, toSplitting(scheme.steps), tolerance),
    close: () => study.close(),
  };
}
