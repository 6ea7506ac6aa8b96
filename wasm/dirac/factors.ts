// The pointwise exponentials. A table is filled two points at a time, so every count is even. One of phases holds
// complex numbers, and one of rotations holds its entries in pairs: (cos, cos', sin, sin').
import { Butterfly } from "./butterflies";
import { POINT, add, cross, dot, minusProduct, mul, plusProduct, sub } from "./lanes";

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
    return plusProduct(v128.load64_splat(terms), x, v128.load64_splat(terms, 8));
  }

  /** Eight terms in Estrin's order, whose chains are shorter than Horner's. */
  @inline static series(terms: usize, x: v128, x2: v128, x4: v128): v128 {
    const low = plusProduct(Pair.linear(terms, x), x2, Pair.linear(terms + 16, x));
    const high = plusProduct(Pair.linear(terms + 32, x), x2, Pair.linear(terms + 48, x));
    return plusProduct(low, x4, high);
  }

  /** Stores the cosines of two angles, and then their sines; or else two complex numbers. */
  @inline static cosSin(to: usize, angle: v128, complex: bool): void {
    const rounder = v128.load64_splat(REDUCTION, 8);
    const bits = plusProduct(rounder, angle, v128.load64_splat(REDUCTION));
    const quarters = sub(bits, rounder);
    const rough = minusProduct(angle, quarters, v128.load64_splat(REDUCTION, 16));
    const x = minusProduct(rough, quarters, v128.load64_splat(REDUCTION, 24));
    const x2 = mul(x, x);
    const x4 = mul(x2, x2);
    const x8 = mul(x4, x4);
    const sin = plusProduct(x, mul(x, x2), Pair.series(SINE, x2, x4, x8));
    const cos = plusProduct(v128.load64_splat(REDUCTION, 32), x2, Pair.series(COSINE, x2, x4, x8));
    const oddSign = i64x2.shl(bits, 63);
    const halfSign = i64x2.shl(i64x2.shr_u(bits, 1), 63);
    const exchange = v128.and(v128.xor(sin, cos), i64x2.neg(i64x2.shr_u(oddSign, 63)));
    const re = v128.xor(v128.xor(cos, exchange), v128.xor(halfSign, oddSign));
    const im = v128.xor(v128.xor(sin, exchange), halfSign);
    v128.store(to, complex ? v128.shuffle<f64>(re, im, 0, 2) : re);
    v128.store(to, complex ? v128.shuffle<f64>(re, im, 1, 3) : im, 16);
  }

  @inline static frequency(first: usize, second: usize, offset: usize, rest: v128): v128 {
    const x = v128.load(first + offset);
    const y = second ? v128.load(second + offset) : f64x2.splat(0);
    return f64x2.sqrt(add(dot(x, x, y, y), rest));
  }

  @inline static rotate(p: usize, c: v128, s1: v128, s2: v128, s3: v128): void {
    const re = v128.load(p);
    const im = v128.load(p, 16);
    v128.store(p, Rotation.re(re, im, c, s1, s2, s3, true));
    v128.store(p, Rotation.im(re, im, c, s1, s2, s3, true), 16);
  }
}

/** The parts of a point times c − i(s1σ1 + s2σ2 + s3σ3). s2 and s3 come times (1, −1), and σ1 exchanges the lanes. */
export class Rotation {
  @inline static re(re: v128, im: v128, c: v128, s1: v128, s2: v128, s3: v128, hasS2: bool): v128 {
    const sum = plusProduct(dot(c, re, s3, im), s1, v128.shuffle<f64>(im, im, 1, 0));
    return hasS2 ? minusProduct(sum, s2, v128.shuffle<f64>(re, re, 1, 0)) : sum;
  }

  @inline static im(re: v128, im: v128, c: v128, s1: v128, s2: v128, s3: v128, hasS2: bool): v128 {
    const sum = minusProduct(cross(c, im, s3, re), s1, v128.shuffle<f64>(re, re, 1, 0));
    return hasS2 ? minusProduct(sum, s2, v128.shuffle<f64>(im, im, 1, 0)) : sum;
  }
}

/** Fills a table with exp(−i·length·v), for the `count` numbers v at `values`. */
export function fillPhases(table: usize, count: usize, length: f64, values: usize): void {
  const scale = f64x2.splat(-length);
  for (const end = table + 16 * count; table < end; table += 32, values += 16) {
    Pair.cosSin(table, mul(scale, v128.load(values)), true);
  }
}

/** Multiplies a line by a table of complex numbers. */
export function applyPhases(table: usize, count: usize, line: usize): void {
  for (const end = line + POINT * count; line < end; line += POINT, table += 16) {
    Butterfly.out(line, v128.load(line), v128.load(line, 16), table, false, true);
  }
}

/**
 * Fills a table with cos(length·ω) and sin(length·ω)/ω, both over `divisor`, where ω² is `rest` plus the squares of the
 * numbers at `first` and, unless it is 0, at `second`. Dividing rounds without bias; a stored 1/n would drain the mass.
 */
export function fillRotations(
  table: usize,
  count: usize,
  length: f64,
  first: usize,
  second: usize,
  rest: f64,
  divisor: f64,
): void {
  const scale = f64x2.splat(length);
  const by = f64x2.splat(divisor);
  const least = f64x2.splat(rest + 1e-300); // so that ω = 0 divides no zero by zero
  // Three short loops overlap better in the processor than one long one.
  for (let j: usize = 0; j < 8 * count; j += 16) v128.store(table + 2 * j, Pair.frequency(first, second, j, least));
  for (let entry = table; entry < table + 16 * count; entry += 32)
    Pair.cosSin(entry, mul(scale, v128.load(entry)), false);
  for (let j: usize = 0; j < 8 * count; j += 16) {
    const entry = table + 2 * j;
    v128.store(entry, f64x2.div(v128.load(entry), by));
    v128.store(entry, f64x2.div(v128.load(entry, 16), mul(by, Pair.frequency(first, second, j, least))), 16);
  }
}

/** Multiplies a line by exp(−i·length·(a1σ1 + a2σ2)), with the table that {@link fillRotations} made of the a1 and a2. */
export function applyMagnetic(table: usize, count: usize, line: usize, first: usize, second: usize): void {
  const zero = f64x2.splat(0);
  for (let j: usize = 0; j < count; j++) {
    const entry = table + 16 * j - 8 * (j & 1);
    const sinc = v128.load64_splat(entry, 16);
    const a2 = second ? load<f64>(second + 8 * j) : 0;
    const s1 = mul(sinc, v128.load64_splat(first + 8 * j));
    Pair.rotate(line + POINT * j, v128.load64_splat(entry), s1, mul(sinc, f64x2(a2, -a2)), zero);
  }
}

/**
 * Multiplies a line by exp(−i·length·(a1σ1 + a2σ2 + a3σ3)). At `terms` stand a2, −a2, a3 and −a3. Each point has 16
 * bytes at `modes`: its a1, and the offset of its entry in a table from {@link fillRotations}, which ±a1 share.
 */
export function applyKinetic(table: usize, count: usize, line: usize, modes: usize, terms: usize): void {
  const a2 = v128.load(terms);
  const a3 = v128.load(terms, 16);
  for (const end = line + POINT * count; line < end; line += POINT, modes += 16) {
    const entry = table + load<u32>(modes, 8);
    const sinc = v128.load64_splat(entry, 16);
    Pair.rotate(line, v128.load64_splat(entry), mul(sinc, v128.load64_splat(modes)), mul(sinc, a2), mul(sinc, a3));
  }
}
