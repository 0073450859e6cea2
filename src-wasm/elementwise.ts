import { LANES, multiplyAdd } from './lanes'

const LEAK: f32 = 0.1

export function addScaled(sum: usize, from: usize, scale: f32, bytes: usize): void {
  const factor = f32x4.splat(scale)
  for (let at: usize = 0; at < bytes; at += LANES)
    v128.store(sum + at, multiplyAdd(v128.load(from + at), factor, v128.load(sum + at)))
}

export function addProduct(sum: usize, first: usize, second: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += LANES)
    v128.store(sum + at, multiplyAdd(v128.load(first + at), v128.load(second + at), v128.load(sum + at)))
}

/** The leaky rectifier. */
export function rectify(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += LANES) {
    const x = v128.load(from + at)
    v128.store(to + at, f32x4.pmax(x, f32x4.mul(x, f32x4.splat(LEAK))))
  }
}

/** Passes a gradient back through `rectify`. */
export function addSlopes(sum: usize, gradient: usize, input: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += LANES) {
    const slope = v128.bitselect(f32x4.splat(1), f32x4.splat(LEAK), f32x4.gt(v128.load(input + at), f32x4.splat(0)))
    v128.store(sum + at, multiplyAdd(v128.load(gradient + at), slope, v128.load(sum + at)))
  }
}

/** Zeros at the given rate, and elsewhere the factor that keeps the mean. Each place hashes its own number. */
export function dropoutMask(to: usize, rate: f32, seed: i32, bytes: usize): void {
  const kept = f32x4.splat(1 / (1 - rate))
  const threshold = i32x4.splat(i32(rate * 16777216))
  let places = i32x4.add(i32x4.splat(seed), i32x4(0, 1, 2, 3))
  for (let at: usize = 0; at < bytes; at += LANES) {
    let hash = i32x4.mul(places, i32x4.splat(0x2c1b3c6d))
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x297a2d39))
    hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 13)), i32x4.splat(0x2c1b3c6d))
    v128.store(to + at, v128.and(kept, i32x4.ge_s(i32x4.shr_u(hash, 8), threshold)))
    places = i32x4.add(places, i32x4.splat(4))
  }
}
