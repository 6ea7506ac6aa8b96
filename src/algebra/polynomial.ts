import { type Arithmetic, power } from "../../solvers/arithmetic.js";
import { InputError } from "../errors.js";
import { Rational } from "./rational.js";
import { addScaled } from "./sparse.js";

/** A monomial is one BigInt with a byte for each exponent, so that multiplying monomials adds their keys. */
const MAX_DEGREE = 255;

/** One term of a polynomial. `exponents` lines up with the polynomial's variables. */
export interface Term {
  readonly coefficient: Rational;
  readonly exponents: readonly number[];
}

const totalOf = (exponents: readonly number[]): number => exponents.reduce((sum, exponent) => sum + exponent, 0);

/** An immutable polynomial with rational coefficients. Both operands of an operation have the same variables. */
export class Polynomial {
  private constructor(
    readonly variables: readonly string[],
    private readonly coefficients: ReadonlyMap<bigint, Rational>,
    private readonly degreeBound: number,
  ) {}

  static constant(variables: readonly string[], value: Rational): Polynomial {
    return new Polynomial(variables, new Map(value.isZero() ? [] : [[0n, value]]), 0);
  }

  static variable(variables: readonly string[], name: string): Polynomial {
    const key = 1n << BigInt(8 * (variables.length - 1 - variables.indexOf(name)));
    return new Polynomial(variables, new Map([[key, Rational.ONE]]), 1);
  }

  /** The number of terms. */
  get size(): number {
    return this.coefficients.size;
  }

  /** This polynomial plus `factor` times `other`. */
  add(other: Polynomial, factor = Rational.ONE): Polynomial {
    const sum = addScaled(new Map(this.coefficients), other.coefficients, factor);
    return new Polynomial(this.variables, sum, Math.max(this.degreeBound, other.degreeBound));
  }

  sub(other: Polynomial): Polynomial {
    return this.add(other, Rational.ONE.neg());
  }

  mul(other: Polynomial): Polynomial {
    if (this.size > other.size) return other.mul(this);
    const degree = this.degreeBound + other.degreeBound;
    if (degree > MAX_DEGREE) throw new InputError(`a polynomial's degree would pass the limit of ${MAX_DEGREE}`);
    const product = new Map<bigint, Rational>();
    for (const [shift, factor] of this.coefficients)
      addScaled(product, other.coefficients, factor, (key) => key + shift);
    return new Polynomial(this.variables, product, degree);
  }

  isZero(): boolean {
    return this.size === 0;
  }

  /** The value, if no variable occurs. */
  asConstant(): Rational | undefined {
    return this.size === 0 ? Rational.ZERO : this.size === 1 ? this.coefficients.get(0n) : undefined;
  }

  /** The terms, highest total degree first, and in lexicographic order within a degree. */
  terms(): Term[] {
    const count = this.variables.length;
    return [...this.coefficients]
      .sort(([a], [b]) => (a > b ? -1 : 1))
      .map(([key, coefficient]) => ({
        coefficient,
        exponents: this.variables.map((_, i) => Number((key >> BigInt(8 * (count - 1 - i))) & 255n)),
      }))
      .sort((a, b) => totalOf(b.exponents) - totalOf(a.exponents));
  }

  /** The total degree; 0 for the zero polynomial. */
  degree(): number {
    return totalOf(this.terms()[0]?.exponents ?? []);
  }

  /** The value at a point in any arithmetic. With polynomials for values, this substitutes. */
  evaluate<T>(ring: Arithmetic<T>, values: readonly T[]): T {
    let sum = ring.zero;
    for (const { coefficient, exponents } of this.terms()) {
      let term = coefficient.into(ring);
      exponents.forEach((exponent, i) => {
        if (exponent > 0) term = ring.mul(term, power(ring, values[i], exponent));
      });
      sum = ring.add(sum, term);
    }
    return sum;
  }

  /** Plain infix, such as `1/6*c0*c1^2 - 2/3*c2`. */
  toString(): string {
    const parts = this.terms().map(({ coefficient, exponents }, index) => {
      const factors = exponents.flatMap((e, i) => (e === 0 ? [] : this.variables[i] + (e > 1 ? `^${e}` : "")));
      const size = coefficient.abs();
      if (factors.length === 0 || !size.equals(Rational.ONE)) factors.unshift(`${size}`);
      const negative = coefficient.numerator < 0n;
      return (index === 0 ? (negative ? "-" : "") : negative ? " - " : " + ") + factors.join("*");
    });
    return parts.join("") || "0";
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Arithmetic on polynomials in these variables. */
export function polynomials(variables: readonly string[]): Arithmetic<Polynomial> {
  return {
    zero: Polynomial.constant(variables, Rational.ZERO),
    one: Polynomial.constant(variables, Rational.ONE),
    ratio: (numerator, denominator) => Polynomial.constant(variables, Rational.of(numerator, denominator)),
    add: (a, b) => (a.size < b.size ? b.add(a) : a.add(b)),
    sub: (a, b) => a.sub(b),
    mul: (a, b) => a.mul(b),
    isZero: (a) => a.isZero(),
  };
}
