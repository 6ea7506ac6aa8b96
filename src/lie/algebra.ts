import type { Arithmetic } from "../../solvers/arithmetic.js";
import type { Rational } from "../algebra/rational.js";
import { addScaled } from "../algebra/sparse.js";
import type { Bracket, LieTerm } from "./bracket.js";
import { EnvelopingAlgebra } from "./enveloping.js";

/** A Lyndon word with its standard bracketing. */
export interface BasisElement {
  readonly word: string;
  readonly bracket: Bracket;
}

function isLyndon(word: string): boolean {
  for (let i = 1; i < word.length; i++) if (word.slice(i) <= word) return false;
  return true;
}

/**
 * The free Lie algebra on `letters`, modulo homogeneous `relations`. A letter's degree is its weight, 1 by default.
 * By Shirshov's theorem, the Lyndon words that are normal give a basis.
 */
export class LieAlgebra {
  readonly words: EnvelopingAlgebra;
  private readonly bases: BasisElement[][] = [];

  constructor(
    readonly letters: readonly string[],
    readonly relations: readonly (readonly LieTerm<Rational>[])[] = [],
    weights: readonly number[] = letters.map(() => 1),
  ) {
    this.words = new EnvelopingAlgebra(letters, relations, weights);
  }

  /** The Lyndon basis of one degree, in lexicographic order. */
  basis(degree: number): readonly BasisElement[] {
    return (this.bases[degree] ??= this.words
      .normalWords(degree)
      .filter(isLyndon)
      .map((word) => ({ word, bracket: this.bracketing(word) })));
  }

  dimension(degree: number): number {
    return this.basis(degree).length;
  }

  /** The non-zero terms of one degree of a Lie element, given its coefficients on the normal Lyndon words. */
  onBasis<T>(ring: Arithmetic<T>, degree: number, coefficientOf: (word: string) => T): LieTerm<T>[] {
    // A basis element is its own word plus larger words, so the system is triangular.
    const basis = this.basis(degree);
    const rest = new Map(basis.map(({ word }) => [word, coefficientOf(word)]));
    return basis.flatMap(({ word, bracket }) => {
      const coefficient = rest.get(word)!;
      rest.delete(word);
      if (ring.isZero(coefficient)) return [];
      for (const [other, factor] of this.words.expand(bracket)) {
        if (rest.has(other)) rest.set(other, ring.sub(rest.get(other)!, ring.mul(coefficient, factor.into(ring))));
      }
      return { coefficient, bracket };
    });
  }

  /** A Lie polynomial on the Lyndon basis, by degree and then by word. Zero has no terms. */
  simplify<T>(ring: Arithmetic<T>, terms: readonly LieTerm<T>[]): LieTerm<T>[] {
    const degrees = new Set(terms.map(({ bracket }) => this.words.bracketDegree(bracket)));
    const expansions = terms.map(({ bracket }) => this.words.expand(bracket));
    const coefficientOf = (word: string): T =>
      terms.reduce((sum, { coefficient }, i) => {
        const factor = expansions[i].get(word);
        return factor ? ring.add(sum, ring.mul(coefficient, factor.into(ring))) : sum;
      }, ring.zero);
    return [...degrees].sort((a, b) => a - b).flatMap((degree) => this.onBasis(ring, degree, coefficientOf));
  }

  /** Whether a Lie polynomial is zero modulo the relations. */
  vanishes(terms: readonly LieTerm<Rational>[]): boolean {
    const sum = new Map<string, Rational>();
    for (const { coefficient, bracket } of terms) addScaled(sum, this.words.expand(bracket), coefficient);
    return sum.size === 0;
  }

  /** The standard bracketing splits off the smallest proper suffix. */
  private bracketing(word: string): Bracket {
    if (word.length === 1) return this.words.spell(word)[0];
    let split = 1;
    for (let i = 2; i < word.length; i++) if (word.slice(i) < word.slice(split)) split = i;
    return [this.bracketing(word.slice(0, split)), this.bracketing(word.slice(split))];
  }
}
