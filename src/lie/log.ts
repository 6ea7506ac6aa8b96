import type { Arithmetic } from "../../solvers/arithmetic.js";
import type { LieAlgebra } from "./algebra.js";
import type { LieTerm } from "./bracket.js";
import { type Exponent, Representation } from "./representation.js";

/**
 * The logarithm of a product of exponentials up to `degree`, as its non-zero terms on the Lyndon basis.
 * The first exponent acts first: it is the rightmost factor.
 */
export function logOfProduct<T>(
  algebra: LieAlgebra,
  ring: Arithmetic<T>,
  exponents: readonly Exponent<T>[],
  degree: number,
): LieTerm<T>[] {
  const degrees = Array.from({ length: degree }, (_, i) => i + 1);
  const representation = Representation.ofDegrees(algebra, degrees);
  const log = representation.log(ring, exponents);
  return degrees.flatMap((d) => algebra.onBasis(ring, d, (word) => log[representation.indexOf(word)]));
}
