import { add, cross, dot, mul, sub } from "./lanes";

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
// The inverse turns its inputs in line: a helper could return only one part, and V8 would load everything twice.
export class Butterfly {
  @inline static re(p: usize, back: bool): v128 {
    return back ? v128.load(p, 16) : v128.load(p);
  }

  @inline static im(p: usize, back: bool): v128 {
    return back ? v128.load(p) : v128.load(p, 16);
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
    let r1 = Butterfly.re(p + gap, back);
    let i1 = Butterfly.im(p + gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w);
      const sin = v128.load64_splat(w, 8);
      const re = cross(r1, cos, i1, sin);
      i1 = dot(r1, sin, i1, cos);
      r1 = re;
    }
    Butterfly.out(p, add(r0, r1), add(i0, i1), w, back, false);
    Butterfly.out(p + gap, sub(r0, r1), sub(i0, i1), w, back, turn);
  }

  @inline static three(p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    const r0 = Butterfly.re(p, back);
    const i0 = Butterfly.im(p, back);
    let r1 = Butterfly.re(p + gap, back);
    let i1 = Butterfly.im(p + gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w);
      const sin = v128.load64_splat(w, 8);
      const re = cross(r1, cos, i1, sin);
      i1 = dot(r1, sin, i1, cos);
      r1 = re;
    }
    let r2 = Butterfly.re(p + 2 * gap, back);
    let i2 = Butterfly.im(p + 2 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 16);
      const sin = v128.load64_splat(w + 16, 8);
      const re = cross(r2, cos, i2, sin);
      i2 = dot(r2, sin, i2, cos);
      r2 = re;
    }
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
    let r2 = Butterfly.re(p + 2 * gap, back);
    let i2 = Butterfly.im(p + 2 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 16);
      const sin = v128.load64_splat(w + 16, 8);
      const re = cross(r2, cos, i2, sin);
      i2 = dot(r2, sin, i2, cos);
      r2 = re;
    }
    let r1 = Butterfly.re(p + gap, back);
    let i1 = Butterfly.im(p + gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w);
      const sin = v128.load64_splat(w, 8);
      const re = cross(r1, cos, i1, sin);
      i1 = dot(r1, sin, i1, cos);
      r1 = re;
    }
    let r3 = Butterfly.re(p + 3 * gap, back);
    let i3 = Butterfly.im(p + 3 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 32);
      const sin = v128.load64_splat(w + 32, 8);
      const re = cross(r3, cos, i3, sin);
      i3 = dot(r3, sin, i3, cos);
      r3 = re;
    }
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
    let r1 = Butterfly.re(p + gap, back);
    let i1 = Butterfly.im(p + gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w);
      const sin = v128.load64_splat(w, 8);
      const re = cross(r1, cos, i1, sin);
      i1 = dot(r1, sin, i1, cos);
      r1 = re;
    }
    let r4 = Butterfly.re(p + 4 * gap, back);
    let i4 = Butterfly.im(p + 4 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 48);
      const sin = v128.load64_splat(w + 48, 8);
      const re = cross(r4, cos, i4, sin);
      i4 = dot(r4, sin, i4, cos);
      r4 = re;
    }
    const sr1 = add(r1, r4);
    const si1 = add(i1, i4);
    const dr1 = sub(r1, r4);
    const di1 = sub(i1, i4);
    let r2 = Butterfly.re(p + 2 * gap, back);
    let i2 = Butterfly.im(p + 2 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 16);
      const sin = v128.load64_splat(w + 16, 8);
      const re = cross(r2, cos, i2, sin);
      i2 = dot(r2, sin, i2, cos);
      r2 = re;
    }
    let r3 = Butterfly.re(p + 3 * gap, back);
    let i3 = Butterfly.im(p + 3 * gap, back);
    if (back && turn) {
      const cos = v128.load64_splat(w + 32);
      const sin = v128.load64_splat(w + 32, 8);
      const re = cross(r3, cos, i3, sin);
      i3 = dot(r3, sin, i3, cos);
      r3 = re;
    }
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
}
