import { type Factored, IntegerStore, factored } from "../algebra/integer-store.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Rational } from "../algebra/rational.js";
import { type Sparse, addScaled } from "../algebra/sparse.js";
import { InputError } from "../errors.js";
import { LieAlgebra } from "./algebra.js";
import type { LieTerm } from "./bracket.js";
import type { Content } from "./content.js";
import { QUICK } from "./effort.js";
import { toLyndonBasis } from "./lazard.js";
import { type LogPlan, planLog } from "./log-plan.js";
import type { Exponent } from "./representation.js";
import { type Part, wordLog } from "./word-log.js";

/** The most operations in reducing the free basis modulo relations. */
const MAX_REDUCTION = 20 * QUICK;

/**
 * Reduces the free basis modulo the relations, ahead of the series. Its cost cannot be told from the relations, so
 * it is foretold from the growth over the low degrees.
 */
function prepareReduction(algebra: LieAlgebra, free: LieAlgebra, degrees: readonly number[]): void {
  const { effort } = algebra.words;
  const top = degrees.at(-1)!;
  algebra.words.complete(top);
  const refusal = (): string => `the series up to degree ${top} is too large to reduce modulo these relations`;
  const start = effort.spent;
  const totals = [0];
  const reduceAll = (): void => {
    for (let n = 1; n <= top; n++) {
      if (degrees.includes(n)) for (const { word } of free.basis(n)) algebra.reduce(word);
      const total = (totals[n] = effort.spent - start);
      if (total < QUICK / 8 || !(totals[n - 2] > 0) || !degrees.includes(n)) continue;
      if (total * (total / totals[n - 2]) ** ((top - n) / 2) > MAX_REDUCTION) throw new InputError(refusal());
    }
  };
  effort.limited(refusal, reduceAll, 2 * MAX_REDUCTION);
}

/** Reads the coefficient of a Lyndon word's bracket, by monomial. Each can be read once. */
function coefficientReader(store: IntegerStore, plan: LogPlan, parts: Part[]): (word: string) => Sparse<bigint> {
  const denominators = new Map<Content, Factored>();
  const denominatorOf = ({ degree, counts }: Content): Factored =>
    factored([
      plan.multiple,
      ...Array.from({ length: degree }, (_, i) => BigInt(i + 1)),
      ...counts.flatMap((count, x) => new Array<bigint>(count).fill(plan.scales[x])),
    ]);
  return (word) => {
    let content = plan.empty;
    let number = 0;
    for (let i = word.length - 1; i >= 0; i--) {
      const letter = word.charCodeAt(i) - 97;
      content = content.with(letter);
      number += content.starts[letter];
    }
    if (!denominators.has(content)) denominators.set(content, denominatorOf(content));
    const coefficients = new Map<bigint, Rational>();
    parts[word.length].get(content)?.forEach((address, monomial) => {
      const value = store.takeRatio(address + number * store.width, denominators.get(content)!);
      if (!value.isZero()) coefficients.set(monomial, value);
    });
    return coefficients;
  };
}

/** The terms of a planned logarithm. `free` is the free algebra on the letters of `algebra`. */
function* termsOf(
  algebra: LieAlgebra,
  free: LieAlgebra,
  plan: LogPlan,
  onProgress: (fraction: number) => void,
): Generator<LieTerm<Polynomial>> {
  const { degrees, multiple, variables } = plan;
  const top = degrees.at(-1)!;
  const store = new IntegerStore(plan.bits);
  const parts = wordLog(store, plan.empty, plan.exponents, { degree: top, multiple }, (done) => onProgress(done / 2));
  const vectors = degrees.flatMap((n) =>
    [...parts[n]].flatMap(([content, all]) => [...all.values()].map((address) => ({ content, address }))),
  );
  toLyndonBasis(store, vectors);

  const coefficientOf = coefficientReader(store, plan, parts);
  for (const n of degrees) {
    onProgress(0.7 + 0.3 * 2 ** (n - top - 1));
    const sums = new Map<string, Map<bigint, Rational>>();
    for (const { word } of free === algebra ? [] : free.basis(n)) {
      const image = algebra.reduce(word);
      const coefficients = image.size > 0 ? coefficientOf(word) : undefined;
      for (const [target, factor] of image) {
        sums.set(target, addScaled(sums.get(target) ?? new Map<bigint, Rational>(), coefficients!, factor));
      }
    }
    for (const { word, bracket } of algebra.basis(n)) {
      const coefficients = free === algebra ? coefficientOf(word) : sums.get(word)!;
      if (coefficients.size > 0) yield { coefficient: new Polynomial(variables, coefficients), bracket };
    }
  }
}

/**
 * The logarithm of a product of exponentials up to `degree`, as its non-zero terms on the Lyndon basis, by degree and
 * then by word. The first exponent acts first: it is the rightmost factor. Every letter has weight 1.
 * A request past the limits is refused at once; the work is done as the terms are read. `onProgress` gets fractions.
 */
export function logOfProduct(
  algebra: LieAlgebra,
  exponents: readonly Exponent<Polynomial>[],
  degree: number,
  onProgress: (fraction: number) => void = () => {},
): Iterable<LieTerm<Polynomial>> {
  // Once a degree is empty, so are all higher ones.
  const top = algebra.dimensions(degree).findLastIndex((dimension) => dimension > 0n) + 1;
  if (top === 0) return [];
  const free = algebra.relations.length === 0 ? algebra : new LieAlgebra(algebra.letters);
  const plan = planLog(free, exponents, top);
  if (free !== algebra) prepareReduction(algebra, free, plan.degrees);
  return termsOf(algebra, free, plan, onProgress);
}
