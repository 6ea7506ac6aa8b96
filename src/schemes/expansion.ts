import { Polynomial, polynomials } from "../algebra/polynomial.js";
import type { NestedElement } from "../lie/nested.js";
import { Representation } from "../lie/representation.js";
import { type Product, exponentsAt } from "./product.js";

/** The coefficients of some brackets in the logarithm of a product, as expanded polynomials in its unknowns. */
export function expandLog({ algebra, unknowns, factors }: Product, elements: readonly NestedElement[]): Polynomial[] {
  const ring = polynomials(unknowns);
  const representation = new Representation(
    algebra,
    elements.flatMap(({ dual }) => [...dual.keys()]),
  );
  const x = unknowns.map((name) => Polynomial.variable(unknowns, name));
  const log = representation.log(ring, exponentsAt(factors, ring, x));
  return elements.map(({ dual }) =>
    [...dual].reduce((sum, [word, value]) => sum.add(log[representation.indexOf(word)], value), ring.zero),
  );
}
