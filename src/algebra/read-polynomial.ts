import { power } from "../../solvers/arithmetic.js";
import { InputError, quote, suggestion } from "../errors.js";
import { type Expression, parseExpression } from "./expression.js";
import { Polynomial, polynomials } from "./polynomial.js";
import { Rational } from "./rational.js";

/** A typed coefficient may expand to this many terms, each of this many bits. Past that it is a mistake or a trap. */
const MAX_TERMS = 100_000;
const MAX_BITS = 20_000;

/** Multiplies, after making sure that the product is of a size that can be computed at once. */
function boundedProduct(a: Polynomial, b: Polynomial, column: number): Polynomial {
  const bits = (p: Polynomial): number =>
    p.terms().reduce((most, { coefficient }) => Math.max(most, 3.33 * `${coefficient}`.length), 0);
  if (a.size * b.size * Math.max(1, ((bits(a) + bits(b)) / 256) ** 2) > MAX_TERMS || bits(a) + bits(b) > MAX_BITS) {
    throw new InputError(`the value at column ${column} is too large to expand`);
  }
  return a.mul(b);
}

/** The reciprocal of a polynomial that must be a non-zero number. */
export function reciprocal(divisor: Polynomial, column: number): Polynomial {
  const value = divisor.asConstant();
  if (!value || value.isZero()) throw new InputError(`the divisor at column ${column} must be a non-zero number`);
  return Polynomial.constant(divisor.variables, Rational.ONE.div(value));
}

/** The exact value of an expression in numbers and `variables`. Exponents are whole numbers. */
export function toPolynomial(expression: Expression, variables: readonly string[]): Polynomial {
  const { column } = expression;
  const ring = { ...polynomials(variables), mul: (a: Polynomial, b: Polynomial) => boundedProduct(a, b, column) };
  switch (expression.kind) {
    case "number":
      return Polynomial.constant(variables, Rational.parse(expression.text));
    case "name": {
      const { name } = expression;
      if (variables.includes(name)) return Polynomial.variable(variables, name);
      throw new InputError(`unknown name ${quote(name)} at column ${column}.${suggestion(name, variables)}`);
    }
    case "sum":
      return expression.terms.reduce(
        (sum, { inverted, value }) => (inverted ? ring.sub : ring.add)(sum, toPolynomial(value, variables)),
        ring.zero,
      );
    case "product":
      return expression.factors.reduce((product, { inverted, value }) => {
        const factor = toPolynomial(value, variables);
        return ring.mul(product, inverted ? reciprocal(factor, value.column) : factor);
      }, ring.one);
    case "power": {
      const exponent = toPolynomial(expression.exponent, variables).asConstant();
      if (exponent?.denominator !== 1n || exponent.abs().numerator > MAX_BITS) {
        throw new InputError(`the exponent at column ${expression.exponent.column} must be a small whole number`);
      }
      const raised = power(ring, toPolynomial(expression.base, variables), exponent.abs().toNumber());
      return exponent.numerator < 0n ? reciprocal(raised, column) : raised;
    }
    default:
      throw new InputError(`expected a number or a name at column ${column}, but found a ${expression.kind}`);
  }
}

/** Parses infix text, such as `1/6*c0*(c1 + c2)^2`, as a polynomial in `variables`. */
export function readPolynomial(text: string, variables: readonly string[]): Polynomial {
  return toPolynomial(parseExpression(text), variables);
}
