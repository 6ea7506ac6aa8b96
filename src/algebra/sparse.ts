// Exact linear algebra on sparse vectors.
import { Rational } from "./rational.js";

/** A vector as its non-zero coordinates. */
export type Sparse<K> = ReadonlyMap<K, Rational>;

/** Adds `factor` times `source` to `target`, in place, with each key of `source` passed through `rename`. */
export function addScaled<K>(
  target: Map<K, Rational>,
  source: Sparse<K>,
  factor: Rational,
  rename?: (key: K) => K,
): Map<K, Rational> {
  const unit = factor.equals(Rational.ONE);
  for (const [original, value] of source) {
    const key = rename ? rename(original) : original;
    const scaled = unit ? value : value.mul(factor);
    const sum = target.get(key)?.add(scaled) ?? scaled;
    if (sum.isZero()) target.delete(key);
    else target.set(key, sum);
  }
  return target;
}

/** A row of an echelon form: the vector, and the same vector as a combination of the independent inputs. */
interface Row<K> {
  readonly vector: Map<K, Rational>;
  readonly combination: Map<number, Rational>;
}

/** The span of the vectors added so far, in reduced echelon form. A row's pivot is its smallest key. */
export class Echelon<K extends string | number> {
  private readonly byPivot = new Map<K, Row<K>>();

  /** `accumulate` does the arithmetic, so that a caller can count it. */
  constructor(
    private readonly accumulate: <L>(target: Map<L, Rational>, source: Sparse<L>, factor: Rational) => void = addScaled,
  ) {}

  /** Each pivot with its row. The combination numbers the independent inputs from 0, in order of arrival. */
  get rows(): ReadonlyMap<K, { readonly vector: Sparse<K>; readonly combination: Sparse<number> }> {
    return this.byPivot;
  }

  /** Adds a vector, and tells whether it was independent of the earlier ones. */
  add(input: Sparse<K>): boolean {
    const rest: Row<K> = { vector: new Map(input), combination: new Map([[this.byPivot.size, Rational.ONE]]) };
    for (const key of input.keys()) this.eliminate(rest, key, this.byPivot.get(key));
    if (rest.vector.size === 0) return false;

    const pivot = [...rest.vector.keys()].reduce((a, b) => (b < a ? b : a));
    const scale = Rational.ONE.div(rest.vector.get(pivot)!);
    const row: Row<K> = {
      vector: addScaled(new Map<K, Rational>(), rest.vector, scale),
      combination: addScaled(new Map<number, Rational>(), rest.combination, scale),
    };
    for (const other of this.byPivot.values()) this.eliminate(other, pivot, row);
    this.byPivot.set(pivot, row);
    return true;
  }

  private eliminate(target: Row<K>, pivot: K, row: Row<K> | undefined): void {
    const factor = target.vector.get(pivot)?.neg();
    if (!row || !factor) return;
    this.accumulate(target.vector, row.vector, factor);
    this.accumulate(target.combination, row.combination, factor);
  }
}
