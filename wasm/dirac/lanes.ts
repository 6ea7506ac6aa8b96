// A grid point is two vectors: (Re φ1, Re φ2), then (Im φ1, Im φ2). One instruction so serves both components.

/** The bytes of one grid point. */
export const POINT: usize = 32;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// Relaxed SIMD could fuse these, and save 8% of a step. Results would then depend on the processor in their last bits.

/** c + a·b */
export function plusProduct(c: v128, a: v128, b: v128): v128 {
  return add(c, mul(a, b));
}

/** c − a·b */
export function minusProduct(c: v128, a: v128, b: v128): v128 {
  return sub(c, mul(a, b));
}

/** a·b + c·d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return plusProduct(mul(a, b), c, d);
}

/** a·b − c·d */
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return minusProduct(mul(a, b), c, d);
}
