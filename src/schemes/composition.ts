// The ways in which a list of numbers stands for the steps of a scheme.
import type { Arithmetic } from "../../solvers/arithmetic.js";
import { linearCombination } from "../algebra/constant.js";
import { joinNumeral, numeralParts, numeralToDoubles } from "../algebra/numeral.js";
import { Rational } from "../algebra/rational.js";
import type { Step } from "./scheme.js";

const HALF = Rational.of(1, 2);

/** The other one of T and W. Any further operator is its own partner. */
export const partner = (operator: string): string => (operator === "T" ? "W" : operator === "W" ? "T" : operator);

/** Whether a numeral is zero. */
export const isZero = (numeral = "0"): boolean => !/[1-9]/.test(numeral.replace(/\/\d+/g, ""));

/** A numeral with the other sign, and the same digits. */
export function negated(numeral: string): string {
  const flip = (part: string): string => (isZero(part) ? part : `-${part.replace("+", "")}`.replace("--", ""));
  const { re, im } = numeralParts(numeral);
  return joinNumeral({ re: flip(re), im: flip(im) });
}

/** A numeral whose decimals are cut off after some places. */
export const cutTo = (places: number, numeral: string): string =>
  numeral.replace(/\.\d+/g, (decimals) => decimals.slice(0, places + 1));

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

/** A step whose numbers are of any type. */
export type StepOf<T> = readonly [operator: string, coefficient: T, gradient?: T];

/** Steps that take T and W in turn, from `first`. */
export const alternating = <T>(first: string, coefficients: readonly T[]): StepOf<T>[] =>
  coefficients.map((coefficient, i) => [i % 2 === 0 ? first : partner(first), coefficient]);

/** The same product without zero steps, and with neighbours of one operator joined. Gradient steps stay apart. */
export function mergedIn<T>(ring: Pick<Arithmetic<T>, "add" | "isZero">, steps: readonly StepOf<T>[]): StepOf<T>[] {
  const result: StepOf<T>[] = [];
  for (const [operator, coefficient, gradient] of steps) {
    const last = result.at(-1);
    if (gradient !== undefined && !ring.isZero(gradient)) result.push([operator, coefficient, gradient]);
    else if (ring.isZero(coefficient)) continue;
    else if (last?.[0] !== operator || last.length > 2) result.push([operator, coefficient]);
    else {
      const sum = ring.add(result.pop()![1], coefficient);
      if (!ring.isZero(sum)) result.push([operator, sum]);
    }
  }
  return result;
}

/** {@link mergedIn} for numerals. */
export const merged = (steps: readonly Step[]): Step[] =>
  mergedIn<string>({ add: (a, b) => sumOf([a, b]), isZero }, steps);

/** The composition of Strang steps with these weights, each with half steps of `outer` at its ends. */
export function strangComposition(outer: string, weights: readonly string[]): Step[] {
  return merged(weights.flatMap((weight) => alternating(outer, mirrored([scaled(weight, HALF), weight]))));
}

/** The composition of the Lie–Trotter step that starts with `first`, and of its adjoint, in turn. */
export function adjointComposition(first: string, weights: readonly string[]): Step[] {
  return merged(weights.flatMap((weight, i) => alternating(i % 2 === 0 ? first : partner(first), [weight, weight])));
}

/** Whether the steps read the same in both directions, to the last digit. */
export function isSymmetric(steps: readonly Step[]): boolean {
  const same = (a = "0", b = "0"): boolean => a === b || isZero(sumOf([a, negated(b)]));
  return steps.every(([operator, coefficient, gradient], i) => {
    const image = steps.at(-1 - i)!;
    return operator === image[0] && same(coefficient, image[1]) && same(gradient, image[2]);
  });
}

/** Whether two numerals differ by at most `tolerance`, as far as doubles can tell. */
export function areClose(a: string, b: string, tolerance: number): boolean {
  const [x, y] = [a, b].map(numeralToDoubles);
  return Math.hypot(x.re - y.re, x.im - y.im) <= Math.max(tolerance, 1e-14);
}

const alternates = (steps: readonly Step[]): boolean =>
  steps.length > 2 && steps.every((step, i) => step.length === 2 && step[0] === steps[i % 2][0]);

/** The weights, if merged steps are a composition of Strang steps to within `tolerance`. */
export function strangWeights(steps: readonly Step[], tolerance: number): string[] | undefined {
  if (!alternates(steps) || steps.length % 2 === 0) return undefined;
  const weights = steps.flatMap(([, coefficient], i) => (i % 2 === 1 ? coefficient : []));
  const mean = (i: number): string =>
    linearCombination([weights[i - 1], weights[i]].map((weight = "0") => [HALF, weight]));
  return steps.every(([, x], i) => i % 2 === 1 || areClose(x, mean(i / 2), tolerance)) ? weights : undefined;
}

/** The weights, if merged steps are a composition of a Lie–Trotter step and its adjoint to within `tolerance`. */
export function adjointWeights(steps: readonly Step[], tolerance: number): string[] | undefined {
  if (!alternates(steps)) return undefined;
  const weights: string[] = [];
  for (const [, coefficient] of steps) weights.push(sumOf([coefficient, negated(weights.at(-1) ?? "0")]));
  return areClose(weights.pop()!, "0", tolerance) ? weights : undefined;
}
