// Integers of `width` bytes, in two's complement and 32-bit limbs, lowest first. Sums wrap around.

/** Adds `factor` times the integer at `source` to the one at `target`. The sum of a limb just fits in 64 bits. */
export function addOne(target: usize, source: usize, factor: i64, width: usize): void {
  let carry: i64 = 0;
  for (let at: usize = 0; at < width; at += 4) {
    carry += i64(load<u32>(target + at)) + factor * i64(load<u32>(source + at));
    store<u32>(target + at, u32(carry));
    carry >>= 32;
  }
}

/** Adds `factor` times each of `count` integers to as many others, moved up by `shift` bytes. */
export function addMultiple(target: usize, source: usize, count: usize, factor: i32, shift: usize, width: usize): void {
  for (let at: usize = 0; at < count * width; at += width) {
    inline.always(addOne(target + at + shift, source + at, factor, width - shift));
  }
}

/** Replaces an integer by its absolute value, and returns its sign. */
export function removeSign(address: usize, width: usize): i32 {
  const negative = load<i32>(address + width - 4) < 0;
  let bits: u32 = 0;
  let carry: i64 = 0;
  for (let at = address; at < address + width; at += 4) {
    bits |= load<u32>(at);
    if (!negative) continue;
    carry -= i64(load<u32>(at));
    store<u32>(at, u32(carry));
    carry >>= 32;
  }
  return negative ? -1 : i32(bits !== 0);
}

/** Divides a positive integer by its greatest common divisor with `modulus`, and returns that divisor. */
export function cancel(address: usize, width: usize, modulus: u32): u32 {
  let end = address + width;
  while (load<u32>(end - 4) === 0) end -= 4;
  let rest: u64 = 0;
  for (let at = end; at > address; at -= 4) rest = ((rest << 32) | u64(load<u32>(at - 4))) % u64(modulus);
  let divisor = modulus;
  for (let next = u32(rest); next !== 0;) {
    const remainder = divisor % next;
    divisor = next;
    next = remainder;
  }
  if (divisor === 1) return 1;
  rest = 0;
  for (let at = end; at > address; at -= 4) {
    const part = (rest << 32) | u64(load<u32>(at - 4));
    const quotient = part / u64(divisor);
    store<u32>(at - 4, u32(quotient));
    rest = part - quotient * u64(divisor);
  }
  return divisor;
}
