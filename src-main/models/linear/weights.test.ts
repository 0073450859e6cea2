import { expect, test } from 'vitest'
import { mix } from './hashing.ts'
import { newWeights, scoreClasses } from './weights.ts'

test.each([1, 7, 256, 300])('%i features add up the same in bytes as in floats', (count) => {
  const { mask, values } = newWeights(6, 11)
  const features = Int32Array.from({ length: count }, (_, index) => (index === 0 ? mask : mix(1, index)))
  for (const bytes of [Int8Array.from(values, (_, slot) => mix(2, slot)), Int8Array.from(values).fill(127)]) {
    const expected = Array.from(
      { length: 11 },
      (_, label) => features.reduce((sum, f) => sum + bytes[(f & mask) + label], 0) / 2,
    )
    for (const table of [bytes, Float32Array.from(bytes)]) {
      const scores = new Float64Array(11)
      scoreClasses({ mask, values: table, scale: 0.5 }, features, scores)
      expect([...scores]).toEqual(expected)
    }
  }
})
