import { LANES, multiplyAdd } from './lanes'

const MEAN_SHARE: f32 = 0.1
const SQUARE_SHARE: f32 = 0.05
/** Keeps the moments of a rarely used weight from decaying into denormal numbers, which are slow. */
const FLOOR: f32 = 1e-15

/**
 * One step of Adam with decoupled weight decay. Six tables lie `tableBytes` apart: the weights, their running average,
 * the two moments, and two gradients, which are summed and cleared.
 */
export function adam(weights: usize, tableBytes: usize, bytes: usize, rate: f32, decay: f32, averageShare: f32): void {
  const zero = f32x4.splat(0)
  for (let at = weights; at < weights + bytes; at += LANES) {
    const sum = f32x4.add(v128.load(at + 4 * tableBytes), v128.load(at + 5 * tableBytes))
    const gradient = f32x4.add(sum, f32x4.splat(FLOOR))
    v128.store(at + 4 * tableBytes, zero)
    v128.store(at + 5 * tableBytes, zero)
    const mean = moveTowards(at + 2 * tableBytes, gradient, MEAN_SHARE)
    const square = moveTowards(at + 3 * tableBytes, f32x4.mul(gradient, gradient), SQUARE_SHARE)
    const old = v128.load(at)
    const direction = f32x4.div(mean, f32x4.add(f32x4.sqrt(square), f32x4.splat(1e-6)))
    const weight = multiplyAdd(multiplyAdd(old, f32x4.splat(decay), direction), f32x4.splat(-rate), old)
    v128.store(at, weight)
    moveTowards(at + tableBytes, weight, averageShare)
  }
}

function moveTowards(at: usize, target: v128, share: f32): v128 {
  const old = v128.load(at)
  const moved = multiplyAdd(f32x4.sub(target, old), f32x4.splat(share), old)
  v128.store(at, moved)
  return moved
}
