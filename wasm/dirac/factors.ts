// The pointwise exponentials. A table is filled two points at a time, so it holds its entries in pairs:
// (cos, cos', sin, sin') for phases, and likewise four numbers a point for rotations. Every count is even.
import { POINT, add, cross, dot, mul, sub } from "./lanes";

const REDUCTION = memory.data<f64>([
  2 / Math.PI,
  6755399441055744, // 1.5·2^52: adding it rounds to a whole number, which then stands in the low bits
  1.5707963267341256, // π/2 to 33 bits, so that its multiples are exact
  6.077100506506192e-11, // the rest of π/2
  1,
]);
// Taylor's series, which on |x| ≤ π/4 are cut off below 3e-18.
const SINE = memory.data<f64>([
  -1.0 / 6,
  1.0 / 120,
  -1.0 / 5040,
  1.0 / 362880,
  -1.0 / 39916800,
  1.0 / 6227020800,
  -1.0 / 1307674368000,
  1.0 / 355687428096000,
]);
const COSINE = memory.data<f64>([
  -1.0 / 2,
  1.0 / 24,
  -1.0 / 720,
  1.0 / 40320,
  -1.0 / 3628800,
  1.0 / 479001600,
  -1.0 / 87178291200,
  1.0 / 20922789888000,
]);

class Pair {
  @inline static linear(terms: usize, x: v128): v128 {
    return add(v128.load64_splat(terms), mul(x, v128.load64_splat(terms, 8)));
  }

  /** Eight terms in Estrin's order, whose chains are shorter than Horner's. */
  @inline static series(terms: usize, x: v128, x2: v128, x4: v128): v128 {
    const low = add(Pair.linear(terms, x), mul(x2, Pair.linear(terms + 16, x)));
    const high = add(Pair.linear(terms + 32, x), mul(x2, Pair.linear(terms + 48, x)));
    return add(low, mul(x4, high));
  }

  /** Stores the cosines of two angles, and then their sines. */
  @inline static cosSin(to: usize, angle: v128): void {
    const rounder = v128.load64_splat(REDUCTION, 8);
    const bits = add(mul(angle, v128.load64_splat(REDUCTION)), rounder);
    const quarters = sub(bits, rounder);
    const rough = sub(angle, mul(quarters, v128.load64_splat(REDUCTION, 16)));
    const x = sub(rough, mul(quarters, v128.load64_splat(REDUCTION, 24)));
    const x2 = mul(x, x);
    const x4 = mul(x2, x2);
    const x8 = mul(x4, x4);
    const sin = add(x, mul(mul(x, x2), Pair.series(SINE, x2, x4, x8)));
    const cos = add(v128.load64_splat(REDUCTION, 32), mul(x2, Pair.series(COSINE, x2, x4, x8)));
    const oddSign = i64x2.shl(bits, 63);
    const halfSign = i64x2.shl(i64x2.shr_u(bits, 1), 63);
    const exchange = v128.and(v128.xor(sin, cos), i64x2.neg(i64x2.shr_u(oddSign, 63)));
    v128.store(to, v128.xor(v128.xor(cos, exchange), v128.xor(halfSign, oddSign)));
    v128.store(to, v128.xor(v128.xor(sin, exchange), halfSign), 16);
  }

  @inline static turn(p: usize, cos: v128, sin: v128): void {
    const re = v128.load(p);
    const im = v128.load(p, 16);
    v128.store(p, cross(re, cos, im, sin));
    v128.store(p, dot(re, sin, im, cos), 16);
  }

  /** Multiplies by c − i(s1σ1 + s2σ2 + s3σ3). `sigma3` is (1, −1), and σ1 exchanges the lanes. */
  @inline static rotate(p: usize, entry: usize, sigma3: v128): void {
    const re = v128.load(p);
    const im = v128.load(p, 16);
    const otherRe = v128.shuffle<f64>(re, re, 1, 0);
    const otherIm = v128.shuffle<f64>(im, im, 1, 0);
    const c = v128.load64_splat(entry);
    const s1 = v128.load64_splat(entry, 16);
    const s2 = mul(v128.load64_splat(entry, 32), sigma3);
    const s3 = mul(v128.load64_splat(entry, 48), sigma3);
    v128.store(p, add(dot(c, re, s3, im), cross(s1, otherIm, s2, otherRe)));
    v128.store(p, sub(cross(c, im, s3, re), dot(s1, otherRe, s2, otherIm)), 16);
  }
}

/** Fills a table with exp(−i·length·v), for the `count` numbers v at `values`. */
export function fillPhases(table: usize, count: usize, length: f64, values: usize): void {
  const scale = f64x2.splat(-length);
  for (const end = table + 16 * count; table < end; table += 32, values += 16) {
    Pair.cosSin(table, mul(scale, v128.load(values)));
  }
}

/** Multiplies a line by a table of complex numbers. */
export function applyPhases(table: usize, count: usize, line: usize): void {
  for (const end = line + POINT * count; line < end; line += 2 * POINT, table += 32) {
    Pair.turn(line, v128.load64_splat(table), v128.load64_splat(table, 16));
    Pair.turn(line + POINT, v128.load64_splat(table, 8), v128.load64_splat(table, 24));
  }
}

/**
 * Fills a table with exp(−i·length·(a1σ1 + a2σ2 + a3σ3)) / divisor. The a1 are at `first`, and the a2 are at `second`
 * if that is not 0, and otherwise all equal `a2`. Dividing rounds without bias, where a stored 1/n would drain the mass.
 */
export function fillRotations(
  table: usize,
  count: usize,
  length: f64,
  first: usize,
  second: usize,
  a2: f64,
  a3: f64,
  divisor: f64,
): void {
  const scale = f64x2.splat(length);
  const by = f64x2.splat(divisor);
  const fixed = f64x2.splat(a2);
  const z = f64x2.splat(a3);
  const rest = f64x2.splat(a3 * a3 + 1e-300); // so that a = 0 divides no zero by zero
  for (let j: usize = 0; j < count; j += 2) {
    const x = v128.load(first + 8 * j);
    const y = second ? v128.load(second + 8 * j) : fixed;
    v128.store(table + 32 * j, f64x2.sqrt(add(dot(x, x, y, y), rest)), 32);
  }
  // Three short loops overlap better in the processor than one long one.
  for (let entry = table; entry < table + 32 * count; entry += 64) Pair.cosSin(entry, mul(scale, v128.load(entry, 32)));
  for (let j: usize = 0; j < count; j += 2) {
    const entry = table + 32 * j;
    const sinc = f64x2.div(v128.load(entry, 16), mul(by, v128.load(entry, 32)));
    v128.store(entry, f64x2.div(v128.load(entry), by));
    v128.store(entry, mul(sinc, v128.load(first + 8 * j)), 16);
    v128.store(entry, mul(sinc, second ? v128.load(second + 8 * j) : fixed), 32);
    v128.store(entry, mul(sinc, z), 48);
  }
}

/** Multiplies a line by a table from {@link fillRotations}. */
export function applyRotations(table: usize, count: usize, line: usize): void {
  const sigma3 = f64x2.replace_lane(v128.load64_splat(REDUCTION, 32), 1, -1);
  for (const end = line + POINT * count; line < end; line += 2 * POINT, table += 64) {
    Pair.rotate(line, table, sigma3);
    Pair.rotate(line + POINT, table + 8, sigma3);
  }
}
