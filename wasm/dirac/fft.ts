// A mixed-radix FFT in place. `forward` decimates in frequency and leaves the modes in digit-reversed order; `inverse`
// decimates in time and takes them in that order. Only pointwise factors act in between, so nothing is ever sorted.
import { Butterfly } from "./butterflies";
import { POINT } from "./lanes";

/** A block of this many bytes goes through all its passes in the first-level cache. */
const CACHED: usize = 16384;

/** A plan has three 32-bit words for each pass: the radix, the bytes between a butterfly's points, and its twiddles. */
const PASS: usize = 12;

class Pass {
  @inline static one(radix: usize, p: usize, gap: usize, w: usize, back: bool, turn: bool): void {
    if (radix === 2) Butterfly.two(p, gap, w, back, turn);
    else if (radix === 3) Butterfly.three(p, gap, w, back, turn);
    else if (radix === 4) Butterfly.four(p, gap, w, back, turn);
    else Butterfly.five(p, gap, w, back, turn);
  }

  /** Every butterfly of one pass. The first of each block has no twiddles. */
  @inline static all(radix: usize, plan: usize, data: usize, end: usize, back: bool): void {
    const gap: usize = load<u32>(plan, 4);
    const twiddles: usize = load<u32>(plan, 8);
    if (gap === POINT) {
      for (let p = data; p < end; p += radix * POINT) Pass.one(radix, p, POINT, 0, back, false);
      return;
    }
    for (let block = data; block < end; block += radix * gap) {
      Pass.one(radix, block, gap, 0, back, false);
      for (let p = block + POINT, w = twiddles; p < block + gap; p += POINT, w += 16 * (radix - 1)) {
        Pass.one(radix, p, gap, w, back, true);
      }
    }
  }
}

// One function for each radix and direction. Inlined side by side, they would be folded into one loop that branches.
const PASSES: StaticArray<(plan: usize, data: usize, end: usize) => void> = [
  (plan, data, end) => Pass.all(2, plan, data, end, false),
  (plan, data, end) => Pass.all(2, plan, data, end, true),
  (plan, data, end) => Pass.all(3, plan, data, end, false),
  (plan, data, end) => Pass.all(3, plan, data, end, true),
  (plan, data, end) => Pass.all(4, plan, data, end, false),
  (plan, data, end) => Pass.all(4, plan, data, end, true),
  (plan, data, end) => Pass.all(5, plan, data, end, false),
  (plan, data, end) => Pass.all(5, plan, data, end, true),
];

function pass(plan: usize, data: usize, bytes: usize, back: i32): void {
  unchecked(PASSES[2 * (load<i32>(plan) - 2) + back])(plan, data, data + bytes);
}

/** The transform with e^(−2πi jk/n), in place, of the `bytes` at `data`. */
export function forward(plan: usize, data: usize, bytes: usize): void {
  const gap: usize = load<u32>(plan, 4);
  pass(plan, data, bytes, 0);
  if (gap === POINT) return;
  const part = bytes > CACHED ? gap : bytes;
  for (let p = data; p < data + bytes; p += part) forward(plan + PASS, p, part);
}

/** Undoes {@link forward}, up to a factor n. */
export function inverse(plan: usize, data: usize, bytes: usize): void {
  const gap: usize = load<u32>(plan, 4);
  const part = bytes > CACHED ? gap : bytes;
  if (gap !== POINT) for (let p = data; p < data + bytes; p += part) inverse(plan + PASS, p, part);
  pass(plan, data, bytes, 1);
}
