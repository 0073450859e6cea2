export const LANES: usize = 16

export function multiplyAdd(a: v128, b: v128, sum: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, sum)
  return f32x4.add(f32x4.mul(a, b), sum)
}

export function oneMinus(x: v128): v128 {
  return f32x4.sub(f32x4.splat(1), x)
}

/** Lambert's continued fraction, cut where it is within 0.0001. It reaches 1 at the limit. */
export function tanh(input: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(input, f32x4.splat(-4.97)), f32x4.splat(4.97))
  const square = f32x4.mul(x, x)
  const last = f32x4.splat(135135)
  const above = multiplyAdd(multiplyAdd(f32x4.add(square, f32x4.splat(378)), square, f32x4.splat(17325)), square, last)
  const below = multiplyAdd(multiplyAdd(square, f32x4.splat(28), f32x4.splat(3150)), square, f32x4.splat(62370))
  return f32x4.div(f32x4.mul(x, above), multiplyAdd(below, square, last))
}

export function sigmoid(x: v128): v128 {
  const half = f32x4.splat(0.5)
  return multiplyAdd(tanh(f32x4.mul(x, half)), half, half)
}
