// The ways in which a list of numbers stands for the steps of a scheme.
import { linearCombination } from "../algebra/constant.js";
import { Rational } from "../algebra/rational.js";
import type { Step } from "./scheme.js";

const HALF = Rational.of(1, 2);

/** The other one of T and W. Any further operator is its own partner. */
export const partner = (operator: string): string => (operator === "T" ? "W" : operator === "W" ? "T" : operator);

/** Whether a numeral is zero. */
export const isZero = (numeral = "0"): boolean => !/[1-9]/.test(numeral.replace(/\/\d+/g, ""));

/** The sum of numerals. */
export const sumOf = (numerals: readonly string[]): string =>
  linearCombination(numerals.map((numeral) => [Rational.ONE, numeral]));

/** A numeral times a fraction. */
export const scaled = (numeral: string, factor: Rational): string => linearCombination([[factor, numeral]]);

/** The value of `copies` equal entries that bring the sum of `others` to 1. */
export const closure = (others: readonly string[], copies = 1): string =>
  linearCombination([[Rational.of(1, copies), "1"], ...others.map((x) => [Rational.of(-1, copies), x] as const)]);

/** A list followed by its mirror image, with its last entry as the single centre. */
export const mirrored = <T>(half: readonly T[]): T[] => [...half, ...half.slice(0, -1).reverse()];

/** A list followed by its whole mirror image. */
export const doubled = <T>(half: readonly T[]): T[] => [...half, ...half.toReversed()];

/** Steps that take T and W in turn, from `first`. */
export const alternating = (first: string, coefficients: readonly string[]): Step[] =>
  coefficients.map((coefficient, i) => [i % 2 === 0 ? first : partner(first), coefficient]);

/** The same product without zero steps, and with neighbours of one operator joined. Gradient steps stay apart. */
export function merged(steps: readonly Step[]): Step[] {
  const result: Step[] = [];
  for (const [operator, coefficient, gradient] of steps) {
    const last = result.at(-1);
    if (!isZero(gradient)) result.push([operator, coefficient, gradient]);
    else if (isZero(coefficient)) continue;
    else if (last?.[0] !== operator || last.length > 2) result.push([operator, coefficient]);
    else {
      const sum = sumOf([result.pop()![1], coefficient]);
      if (!isZero(sum)) result.push([operator, sum]);
    }
  }
  return result;
}

/** The composition of Strang steps with these weights, each with half steps of `outer` at its ends. */
export function strangComposition(outer: string, weights: readonly string[]): Step[] {
  return merged(weights.flatMap((weight) => alternating(outer, mirrored([scaled(weight, HALF), weight]))));
}

/** The composition of the Lie–Trotter step that starts with `first`, and of its adjoint, in turn. */
export function adjointComposition(first: string, weights: readonly string[]): Step[] {
  return merged(weights.flatMap((weight, i) => alternating(i % 2 === 0 ? first : partner(first), [weight, weight])));
}
