// Measures a scheme's order, and its cost for a given error, on a prepared problem.
import { type Splitting, kineticCount } from "./splitting.js";
import type { Study } from "./study.js";

/** The l² error after `steps` steps of length `tau`. */
export interface ErrorRow {
  readonly steps: number;
  readonly tau: number;
  readonly error: number;
}

/** A straight part of the error curve on log-log axes. */
export interface Fit {
  /** Its slope, by least squares. */
  readonly order: number;
  /** Its largest and its smallest τ. */
  readonly range: readonly [number, number];
}

/** An error that stays constant this long, or falls at one rate, is taken to go on so. */
const ENOUGH_STEPS = 1024;

/** The slope between two rows on log-log axes. */
export const rateBetween = (a: ErrorRow, b: ErrorRow): number => Math.log(a.error / b.error) / Math.log(a.tau / b.tau);

const ratesOf = (rows: readonly ErrorRow[]): number[] => rows.slice(1).map((row, j) => rateBetween(rows[j], row));

/** Whether the rates between neighbours differ by no more than this share of what is allowed at their size. */
function isStraight(rows: readonly ErrorRow[], share: number): boolean {
  const rates = ratesOf(rows);
  return rows.length >= 3 && Math.max(...rates) - Math.min(...rates) <= share * (0.1 + 0.04 * Math.abs(rates.at(-1)!));
}

/** The slope of log error against log τ, by least squares. */
export function slopeOf(rows: readonly ErrorRow[]): number {
  const mean = rows.reduce((sum, { tau }) => sum + Math.log(tau), 0) / rows.length;
  const moment = (of: (row: ErrorRow) => number): number =>
    rows.reduce((sum, row) => sum + (Math.log(row.tau) - mean) * Math.log(of(row)), 0);
  return moment(({ error }) => error) / moment(({ tau }) => tau);
}

/**
 * Fits the order to rows that are clear of round-off, largest τ first. The range must reach the last row or the one
 * before it: a straight part at larger steps can hide a small defect of a lower order.
 */
export function fitOrder(rows: readonly ErrorRow[]): Fit | undefined {
  for (const end of [rows.length, rows.length - 1]) {
    let start = end - 3;
    if (start < 0 || !isStraight(rows.slice(start, end), 1)) continue;
    while (start > 0 && isStraight(rows.slice(start - 1, end), 0.3)) start--;
    return { order: slopeOf(rows.slice(start, end)), range: [rows[start].tau, rows[end - 1].tau] };
  }
  return undefined;
}

function rowAt(study: Study, splitting: Splitting, steps: number): ErrorRow {
  const error = study.error(splitting, steps);
  return { steps, tau: study.time / steps, error: Number.isNaN(error) ? Infinity : error };
}

/** Whether a row's error stands clear of round-off and of the reference's error, which are both overestimated. */
const isClear = (study: Study, splitting: Splitting, { steps, error }: ErrorRow): boolean =>
  error > study.reference.error + study.roundOff(splitting, steps);

/**
 * Halves the step until the error meets round-off or its rate has settled, and fits the order. Where halving leaves
 * the rate in doubt, as it does at high orders, steps in between are added just above round-off.
 */
export function convergence(study: Study, splitting: Splitting): { rows: ErrorRow[]; fit?: Fit } {
  const rows: ErrorRow[] = [];
  const clear = (): ErrorRow[] => rows.filter((row) => isClear(study, splitting, row) && row.error < Infinity);
  const enough = Math.max(ENOUGH_STEPS, study.reference.steps);
  for (let steps = study.firstSteps; steps <= study.mostSteps(splitting); steps *= 2) {
    rows.push(rowAt(study, splitting, steps));
    if (!isClear(study, splitting, rows.at(-1)!)) break;
    if (steps >= enough && isStraight(rows.slice(-4), 0.1)) break;
  }
  const last = clear().at(-1);
  if (last && last !== rows.at(-1) && !isStraight(clear().slice(-3), 0.4)) {
    for (const ratio of [0.625, 0.75, 0.875, 1.25, 1.5, 1.75]) {
      const steps = Math.round(ratio * last.steps);
      if (rows.every((row) => row.steps !== steps)) rows.push(rowAt(study, splitting, steps));
    }
    rows.sort((a, b) => a.steps - b.steps);
  }
  return { rows, fit: fitOrder(clear()) };
}

/**
 * The T exponentials needed for an l² error of `tolerance`, interpolated on log-log axes between the two whole numbers
 * of steps at which the error passes it. Infinity if round-off or the limit on work comes first.
 */
export function costOf(study: Study, splitting: Splitting, tolerance: number): number {
  let above: ErrorRow | undefined;
  let below = rowAt(study, splitting, study.firstSteps);
  while (below.error > tolerance) {
    if (!isClear(study, splitting, below) || 2 * below.steps > study.mostSteps(splitting)) return Infinity;
    above = below;
    below = rowAt(study, splitting, 2 * below.steps);
  }
  above ??= rowAt(study, splitting, 1);
  if (above.error <= tolerance) return kineticCount(splitting);
  const crossing = (a: ErrorRow, b: ErrorRow): number =>
    b.steps * (b.error / tolerance) ** (1 / rateBetween(a, b)) || (a.steps + b.steps) / 2;
  // Within 5% in the steps, the curve is straight enough.
  while (below.steps > Math.max(above.steps + 1, 1.05 * above.steps)) {
    const margin = Math.ceil(0.02 * above.steps);
    const guess: number = Math.max(
      above.steps + margin,
      Math.min(below.steps - margin, Math.round(crossing(above, below))),
    );
    const row = rowAt(study, splitting, guess);
    if (row.error > tolerance) above = row;
    else below = row;
  }
  return kineticCount(splitting) * crossing(above, below);
}
