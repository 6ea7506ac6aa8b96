/** The `format` of the scheme files that this version writes. */
export const SCHEME_FORMAT = "liesplit-scheme/1";

/** The most significant digits that can be asked of a solution, or demanded of a table. */
export const MAX_DIGITS = 10_000;

/**
 * `[X, b]` is exp(bτX), and `["W", b, g]` is exp(bτW + gτ³[W,[T,W]]).
 * Numbers are strings, so that no digit is lost: `0.25`, `-7/24` or `0.1+0.2i`.
 */
export type Step = readonly [operator: string, coefficient: string, gradient?: string];

/** A splitting scheme, as it stands in a scheme file. Unknown keys are kept. */
export interface Scheme {
  readonly format?: string;
  readonly name?: string;
  /** The order that the scheme claims. */
  readonly order?: number;
  /** The names or Lie polynomials under which it claims that order. Absent means none. */
  readonly relations?: readonly string[];
  /** In order of application: the first step is the rightmost factor of the product. */
  readonly steps: readonly Step[];
  readonly [key: string]: unknown;
}

/** The operators of a scheme: T and W, then any others in order of appearance. */
export function operatorsOf(steps: readonly (readonly [string, ...unknown[]])[]): string[] {
  return [...new Set(["T", "W", ...steps.map(([operator]) => operator)])];
}

/** The operators that the steps use: T and W first, and at least two. */
export function lettersIn(steps: readonly (readonly [string, unknown, unknown?])[]): string[] {
  const used = new Set(steps.flatMap(([operator, , gradient]) => (gradient ? [operator, "T"] : operator)));
  const own = [...new Set([...["T", "W"].filter((letter) => used.has(letter)), ...used])];
  return own.length > 1 ? own : [...new Set(["T", "W", ...own])];
}

/** The T exponentials in one step, once neighbours are merged, also across steps: the cost in FFT pairs. */
export function stagesOf(steps: readonly Step[]): number {
  const isT = steps
    .filter(([, coefficient, gradient = "0"]) => /[1-9]/.test(`${coefficient} ${gradient}`))
    .map(([operator]) => operator === "T");
  return Math.max(isT.filter((t, i) => t && !isT.at(i - 1)).length, Number(isT.includes(true)));
}
