import { z } from 'zod'

/**
 * Hashed weights. A feature owns the `window` slots from `feature & mask`, one for each class that it can vote for,
 * so scoring all classes reads adjacent memory. Windows of different features overlap; the table is sparse enough.
 */
export interface Weights {
  readonly mask: number
  /** Floats in training; bytes afterwards, which keeps four times as much of the table in the processor's cache. */
  readonly values: Float32Array | Int8Array
  /** What one unit of `values` is worth. */
  readonly scale: number
}

/** The sum of this many bytes still fits 16 bits. */
const MOST_PACKED_FEATURES = 256
/** Bytes are read four at a time, so the last window needs room after it. */
const PADDING = 3
const views = new WeakMap<Int8Array, DataView>()

export function isWeights(value: unknown): value is Weights {
  return typeof value === 'object' && value !== null && 'values' in value && value.values instanceof Int8Array
}

export const weightsSchema = z.custom<Weights>(isWeights)

export function newWeights(bits: number, window: number): Weights {
  return { mask: 2 ** bits - 1, values: new Float32Array(2 ** bits + window + PADDING), scale: 1 }
}

export function quantized(mask: number, weights: Float32Array): Weights {
  let largest = 0
  for (let slot = 0; slot < weights.length; slot++) largest = Math.max(largest, Math.abs(weights[slot]))
  const scale = largest / 127 || 1
  const values = new Int8Array(weights.length)
  for (let slot = 0; slot < weights.length; slot++) values[slot] = Math.round(weights[slot] / scale)
  return { mask, values, scale }
}

/** A table size that fits about `expected` non-zero weights with few collisions. */
export function bitsFor(expected: number): number {
  return Math.min(23, Math.max(14, Math.ceil(Math.log2(4 * expected + 1))))
}

/** Writes each class's score to `scores`. */
export function scoreClasses({ mask, values, scale }: Weights, features: Int32Array, scores: Float64Array): void {
  if (values instanceof Int8Array && features.length <= MOST_PACKED_FEATURES)
    return sumBytes(values, mask, scale, features, scores)
  scores.fill(0)
  const classCount = scores.length
  let index = 0
  // Four features at a time, because writing the sums back is what costs most.
  for (; index + 4 <= features.length; index += 4) {
    const a = features[index] & mask
    const b = features[index + 1] & mask
    const c = features[index + 2] & mask
    const d = features[index + 3] & mask
    for (let label = 0; label < classCount; label++) {
      scores[label] += values[a + label] + values[b + label] + values[c + label] + values[d + label]
    }
  }
  for (; index < features.length; index++) {
    const slot = features[index] & mask
    for (let label = 0; label < classCount; label++) scores[label] += values[slot + label]
  }
  for (let label = 0; label < classCount; label++) scores[label] *= scale
}

/** Adds four classes at a time: each byte is made unsigned, and two sums share each 32-bit number. */
function sumBytes(values: Int8Array, mask: number, scale: number, features: Int32Array, scores: Float64Array): void {
  let view = views.get(values)
  if (view === undefined) views.set(values, (view = new DataView(values.buffer, values.byteOffset, values.byteLength)))
  const bias = 128 * features.length
  for (let first = 0; first < scores.length; first += 4) {
    let even = 0
    let odd = 0
    for (let index = 0; index < features.length; index++) {
      const bytes = view.getInt32((features[index] & mask) + first, true) ^ 0x80808080
      even = (even + (bytes & 0x00ff00ff)) | 0
      odd = (odd + ((bytes >>> 8) & 0x00ff00ff)) | 0
    }
    for (let lane = 0; lane < 4 && first + lane < scores.length; lane++) {
      scores[first + lane] = ((((lane & 1 ? odd : even) >>> (lane & 2 ? 16 : 0)) & 0xffff) - bias) * scale
    }
  }
}

/** The best of `candidates`; the earliest wins a tie. */
export function bestOf(candidates: readonly number[], scores: ArrayLike<number>): number {
  let best = candidates[0]
  for (const candidate of candidates) if (scores[candidate] > scores[best]) best = candidate
  return best
}
