// The outcome of a search, as data and as text.
import { textTable } from "../table.js";
import { coefficientTable } from "./derivation-text.js";
import { type MeasuredSolution, counted, describeCertificate, describeGoal } from "./derivation.js";
import type { SearchPlan } from "./search-file.js";

/** A solution of a search. */
export interface FoundSolution extends MeasuredSolution {
  /** stages · errorNorm^(1/order). The work for a given error is proportional to it, so it compares at equal cost. */
  readonly effectiveError: number;
  /** The root of the sum of the squared l² errors on the problems that the search measured on, at their costs. */
  readonly measuredError?: number;
  /** The number of the start that led to it, counted from 0. */
  readonly start: number;
}

/** What a search found. */
export interface SearchResult {
  /** Certified, and the best first. */
  readonly solutions: FoundSolution[];
  readonly starts: number;
  readonly seed: number;
  /** How many starts led to a root in double precision, repeats included. */
  readonly roots: number;
  /** Points with a tiny residual for which no proof succeeded. They are not among the solutions. */
  readonly unproved: number;
  /** Isolated candidates that rank below the solutions, and were left unexamined. */
  readonly untried: number;
  /** @internal The point from which the best solution was polished. */
  readonly near?: Readonly<Record<string, string>>;
}

function ranking(solutions: readonly FoundSolution[]): string {
  const isMeasured = solutions[0].measuredError !== undefined;
  const heading = [
    "",
    ...(isMeasured ? ["measured error"] : []),
    "error norm",
    "effective error",
    "measured order",
    "start",
  ];
  const rows = solutions.map(({ measuredError, errorNorm, effectiveError, measuredOrder, start }, i) => [
    `${i + 1}`,
    ...(measuredError === undefined ? [] : [measuredError.toExponential(2)]),
    errorNorm.toExponential(2),
    effectiveError.toFixed(3),
    measuredOrder?.toFixed(2) ?? "none",
    `${start}`,
  ]);
  return textTable([heading, ...rows], "  ");
}

/** A search's result for the terminal: the ranking, and the coefficients of the best. */
export function searchText({ problem, settings }: SearchPlan, result: SearchResult): string {
  const { solutions, starts, seed, unproved, untried } = result;
  const kind = `${settings.complex ? "" : "real "}solution`;
  const found = solutions.length > 0 ? counted(solutions.length, `certified ${kind}`) : `no ${kind}`;
  const bounds = settings.bounds.length > 0 ? `, with ${settings.bounds.join(" and ")}` : "";
  const summary = [
    `Found ${found} of ${describeGoal(problem)}${bounds}, from ${counted(starts, "start")} with seed ${seed}.`,
    solutions.length > 0 ? "There may be others." : "That is no proof that there is none.",
    untried > 0 && `Not examined: ${counted(untried, "worse candidate")}. A larger --keep reports more.`,
    unproved > 0 && `Left out: ${counted(unproved, "point")} for which the proof of a simple root failed.`,
  ];
  const lines = summary.filter(Boolean).join("\n");
  if (solutions.length === 0) return lines;
  const [best] = solutions;
  const coefficients = coefficientTable(best).replace(/^/gm, "  ");
  return [lines, ranking(solutions), "The best:", coefficients, describeCertificate(best)].join("\n\n");
}
