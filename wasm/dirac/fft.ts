// A mixed-radix FFT in place. `forward` decimates in frequency and leaves the modes in digit-reversed order; `inverse`
// decimates in time and takes them in that order. Only pointwise factors act in between, so nothing is ever sorted.
import { POINT, add, cross, dot, mul, sub } from "./lanes";

/** A block of this many bytes goes through all its passes in the first-level cache. */
const CACHED: usize = 16384;

const CONSTANTS = memory.data<f64>([
  0.5,
  0.8660254037844386, // sin(π/3)
  0.25,
  0.5590169943749475, // √5/4
  0.9510565162951535, // sin(2π/5)
  0.5877852522924731, // sin(π/5)
]);

// The inverse butterfly is the forward one with real and imaginary parts exchanged. `back` and `turn` (whether there
// are twiddles) are constants at every call, so that each butterfly is written once and compiled four times.
class Butterfly {
  @inline static re(p: usize, back: bool): v128 {
    return back ? v128.load(p, 16) : v128.load(p);
  }

  @inline static im(p: usize, back: bool): v128 {
    return back ? v128.load(p) : v128.load(p, 16);
  }

  /** The real part of an input, which the inverse first turns by its twiddle. */
  @inline static inRe(p: usize, w: usize, back: bool, turn: bool): v128 {
    if (!(back && turn)) return Butterfly.re(p, back);
    return cross(v128.load(p, 16), v128.load64_splat(w), v128.load(p), v128.load64_splat(w, 8));
  }

  @inline static inIm(p: usize, w: usize, back: bool, turn: bool): v128 {
    if (!(back && turn)) return Butterfly.im(p, back);
    return dot(v128.load(p, 16), v128.load64_splat(w, 8), v128.load(p), v128.load64_splat(w));
  }

  /** Stores an output, which the forward transform first turns by its twiddle. */
  @inline static out(p: usize, re: v128, im: v128, w: usize, back: bool, turn: bool): void {
    if (back) {
      v128.store(p, im);
      v128.store(p, re, 16);
    } else if (turn) {
      const cos = v128.load64_splat(w);
      const sin = v128.load64_splat(w, 8);
      v128.store(p, cross(re, cos, im, sin));
      v128.store(p, dot(re, sin, im, cos), 16);
    } else {
      v128.store(p, re);
      v128.store(p, im, 16);
    }
  }

  @inline static two(p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    const r0 = Butterfly.re(p, back);
    const i0 = Butterfly.im(p, back);
    const r1 = Butterfly.inRe(p + gap, w, back, turn);
    const i1 = Butterfly.inIm(p + gap, w, back, turn);
    Butterfly.out(p, add(r0, r1), add(i0, i1), w, back, false);
    Butterfly.out(p + gap, sub(r0, r1), sub(i0, i1), w, back, turn);
  }

  @inline static three(p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    const r0 = Butterfly.re(p, back);
    const i0 = Butterfly.im(p, back);
    const r1 = Butterfly.inRe(p + gap, w, back, turn);
    const i1 = Butterfly.inIm(p + gap, w, back, turn);
    const r2 = Butterfly.inRe(p + 2 * gap, w + 16, back, turn);
    const i2 = Butterfly.inIm(p + 2 * gap, w + 16, back, turn);
    const half = v128.load64_splat(CONSTANTS);
    const sin = v128.load64_splat(CONSTANTS, 8);
    const sumRe = add(r1, r2);
    const sumIm = add(i1, i2);
    const evenRe = sub(r0, mul(half, sumRe));
    const evenIm = sub(i0, mul(half, sumIm));
    const oddRe = mul(sin, sub(r1, r2));
    const oddIm = mul(sin, sub(i1, i2));
    Butterfly.out(p, add(r0, sumRe), add(i0, sumIm), w, back, false);
    Butterfly.out(p + gap, add(evenRe, oddIm), sub(evenIm, oddRe), w, back, turn);
    Butterfly.out(p + 2 * gap, sub(evenRe, oddIm), add(evenIm, oddRe), w + 16, back, turn);
  }

  @inline static four(p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    const r0 = Butterfly.re(p, back);
    const i0 = Butterfly.im(p, back);
    const r2 = Butterfly.inRe(p + 2 * gap, w + 16, back, turn);
    const i2 = Butterfly.inIm(p + 2 * gap, w + 16, back, turn);
    const r1 = Butterfly.inRe(p + gap, w, back, turn);
    const i1 = Butterfly.inIm(p + gap, w, back, turn);
    const r3 = Butterfly.inRe(p + 3 * gap, w + 32, back, turn);
    const i3 = Butterfly.inIm(p + 3 * gap, w + 32, back, turn);
    const ar = add(r0, r2);
    const ai = add(i0, i2);
    const br = sub(r0, r2);
    const bi = sub(i0, i2);
    const cr = add(r1, r3);
    const ci = add(i1, i3);
    const dr = sub(r1, r3);
    const di = sub(i1, i3);
    Butterfly.out(p, add(ar, cr), add(ai, ci), w, back, false);
    Butterfly.out(p + gap, add(br, di), sub(bi, dr), w, back, turn);
    Butterfly.out(p + 2 * gap, sub(ar, cr), sub(ai, ci), w + 16, back, turn);
    Butterfly.out(p + 3 * gap, sub(br, di), add(bi, dr), w + 32, back, turn);
  }

  @inline static five(p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    const r1 = Butterfly.inRe(p + gap, w, back, turn);
    const i1 = Butterfly.inIm(p + gap, w, back, turn);
    const r4 = Butterfly.inRe(p + 4 * gap, w + 48, back, turn);
    const i4 = Butterfly.inIm(p + 4 * gap, w + 48, back, turn);
    const sr1 = add(r1, r4);
    const si1 = add(i1, i4);
    const dr1 = sub(r1, r4);
    const di1 = sub(i1, i4);
    const r2 = Butterfly.inRe(p + 2 * gap, w + 16, back, turn);
    const i2 = Butterfly.inIm(p + 2 * gap, w + 16, back, turn);
    const r3 = Butterfly.inRe(p + 3 * gap, w + 32, back, turn);
    const i3 = Butterfly.inIm(p + 3 * gap, w + 32, back, turn);
    const sr2 = add(r2, r3);
    const si2 = add(i2, i3);
    const dr2 = sub(r2, r3);
    const di2 = sub(i2, i3);
    const r0 = Butterfly.re(p, back);
    const i0 = Butterfly.im(p, back);
    const sumRe = add(sr1, sr2);
    const sumIm = add(si1, si2);
    Butterfly.out(p, add(r0, sumRe), add(i0, sumIm), w, back, false);
    const quarter = v128.load64_splat(CONSTANTS, 16);
    const midRe = sub(r0, mul(quarter, sumRe));
    const midIm = sub(i0, mul(quarter, sumIm));
    const root = v128.load64_splat(CONSTANTS, 24);
    const offRe = mul(root, sub(sr1, sr2));
    const offIm = mul(root, sub(si1, si2));
    const sin1 = v128.load64_splat(CONSTANTS, 32);
    const sin2 = v128.load64_splat(CONSTANTS, 40);
    const ar = add(midRe, offRe);
    const ai = add(midIm, offIm);
    const br = dot(sin1, dr1, sin2, dr2);
    const bi = dot(sin1, di1, sin2, di2);
    const cr = sub(midRe, offRe);
    const ci = sub(midIm, offIm);
    const dr = cross(sin2, dr1, sin1, dr2);
    const di = cross(sin2, di1, sin1, di2);
    Butterfly.out(p + gap, add(ar, bi), sub(ai, br), w, back, turn);
    Butterfly.out(p + 4 * gap, sub(ar, bi), add(ai, br), w + 48, back, turn);
    Butterfly.out(p + 2 * gap, add(cr, di), sub(ci, dr), w + 16, back, turn);
    Butterfly.out(p + 3 * gap, sub(cr, di), add(ci, dr), w + 32, back, turn);
  }

  @inline static any(radix: usize, p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    if (radix === 2) Butterfly.two(p, gap, w, back, turn);
    else if (radix === 3) Butterfly.three(p, gap, w, back, turn);
    else if (radix === 4) Butterfly.four(p, gap, w, back, turn);
    else Butterfly.five(p, gap, w, back, turn);
  }

  /** Every butterfly of one pass. The first of each block has no twiddles. */
  @inline static all(radix: usize, data: usize, end: usize, gap: usize, twiddles: usize, back: bool): void {
    for (let block = data; block < end; block += radix * gap) {
      Butterfly.any(radix, block, gap, 0, back, false);
      for (let p = block + POINT, w = twiddles; p < block + gap; p += POINT, w += 16 * (radix - 1)) {
        Butterfly.any(radix, p, gap, w, back, true);
      }
    }
  }

  @inline static pass(plan: usize, data: usize, end: usize, back: bool): void {
    const radix = load<u32>(plan);
    const gap = load<u32>(plan, 4);
    const twiddles = load<u32>(plan, 8);
    if (radix === 2) Butterfly.all(2, data, end, gap, twiddles, back);
    else if (radix === 3) Butterfly.all(3, data, end, gap, twiddles, back);
    else if (radix === 4) Butterfly.all(4, data, end, gap, twiddles, back);
    else Butterfly.all(5, data, end, gap, twiddles, back);
  }
}

/** A plan has three 32-bit words for each pass: the radix, the bytes between a butterfly's points, and its twiddles. */
const PASS: usize = 12;

/** The transform with e^(−2πi jk/n), in place, of the `bytes` at `data`. */
export function forward(plan: usize, data: usize, bytes: usize): void {
  const gap: usize = load<u32>(plan, 4);
  Butterfly.pass(plan, data, data + bytes, false);
  if (gap === POINT) return;
  const part = bytes > CACHED ? gap : bytes;
  for (let p = data; p < data + bytes; p += part) forward(plan + PASS, p, part);
}

/** Undoes {@link forward}, up to a factor n. */
export function inverse(plan: usize, data: usize, bytes: usize): void {
  const gap: usize = load<u32>(plan, 4);
  const part = bytes > CACHED ? gap : bytes;
  if (gap !== POINT) for (let p = data; p < data + bytes; p += part) inverse(plan + PASS, p, part);
  Butterfly.pass(plan, data, data + bytes, true);
}
