import { type Expression, namesIn, parseExpression } from "../algebra/expression.js";
import { type Polynomial, polynomials } from "../algebra/polynomial.js";
import { reciprocal, toPolynomial } from "../algebra/read-polynomial.js";
import { InputError, quote } from "../errors.js";
import type { LieTerm } from "./bracket.js";

/** Brackets of sums multiply out. Past this many terms, the input is a mistake or a trap. */
const MAX_TERMS = 10_000;
const MAX_SIDES = 20;

/**
 * The terms of a Lie polynomial in `letters`, with coefficients that are polynomials in `symbols`.
 * `[X,Y,Z]` is `[X,[Y,Z]]`. Brackets are multiplied out, and nothing else is simplified.
 */
export function toLieTerms(
  expression: Expression,
  letters: readonly string[],
  symbols: readonly string[] = [],
): LieTerm<Polynomial>[] {
  const ring = polynomials(symbols);
  const { column } = expression;
  const read = (inner: Expression): LieTerm<Polynomial>[] => toLieTerms(inner, letters, symbols);
  const isScalar = (inner: Expression): boolean => !namesIn(inner).some((name) => letters.includes(name));
  const scale = (terms: LieTerm<Polynomial>[], factor: Polynomial): LieTerm<Polynomial>[] =>
    terms.map(({ coefficient, bracket }) => ({ coefficient: coefficient.mul(factor), bracket }));
  const misuse = (where: number): InputError =>
    new InputError(`at column ${where}, an operator may only be added, scaled or put in a bracket`);

  if (expression.kind === "name" && !symbols.includes(expression.name)) {
    const { name } = expression;
    if (letters.includes(name)) return [{ coefficient: ring.one, bracket: name }];
    throw new InputError(`unknown name ${quote(name)} at column ${column}. The operators are ${letters.join(", ")}.`);
  }
  if (expression.kind !== "bracket" && expression.kind !== "sum" && isScalar(expression)) {
    if (toPolynomial(expression, symbols).isZero()) return [];
    throw new InputError(`expected an operator or a bracket at column ${column}, but found a scalar`);
  }
  switch (expression.kind) {
    case "sum":
      return expression.terms.flatMap(({ inverted, value }) => scale(read(value), ring.ratio(inverted ? -1n : 1n, 1n)));
    case "product": {
      const [operator, second] = expression.factors.filter(({ value }) => !isScalar(value));
      if (second || operator.inverted) throw misuse((second ?? operator).value.column);
      return expression.factors
        .filter((factor) => factor !== operator)
        .reduce((terms, { inverted, value }) => {
          const factor = toPolynomial(value, symbols);
          return scale(terms, inverted ? reciprocal(factor, value.column) : factor);
        }, read(operator.value));
    }
    case "bracket":
      return expression.entries.map(read).reduceRight((right, left) => {
        if (left.length * right.length > MAX_TERMS) {
          throw new InputError(`the bracket at column ${column} multiplies out to more than ${MAX_TERMS} terms`);
        }
        return left.flatMap((x) =>
          right.map((y): LieTerm<Polynomial> => ({
            coefficient: x.coefficient.mul(y.coefficient),
            bracket: [x.bracket, y.bracket],
          })),
        );
      });
    default:
      throw misuse(column);
  }
}

/** The sides of `a = b = …`. Columns count from the start of the whole text. */
export function parseSides(text: string): Expression[] {
  const sides = text.split("=");
  if (sides.length > MAX_SIDES) throw new InputError(`an equation may have at most ${MAX_SIDES} sides`);
  let start = 0;
  return sides.map((side) => parseExpression(side.padStart((start += side.length + 1) - 1)));
}
