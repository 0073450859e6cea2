import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { arcScores } from './arc-scores.ts'
import { arcMarginals } from './marginals.ts'
import { smallScores, solutionsOf } from './testing/enumeration.ts'

test('the marginals are those of summing over every tree', async () => {
  const matches = fc.property(smallScores(1, 5), fc.constantFrom(1, 2.5), (scores, temperature) => {
    const trees = solutionsOf({ scores, singleRoot: true })
    const marginals = arcMarginals(scores, temperature)
    expect(marginals === undefined).toBe(trees.length === 0)
    const expected = new Float64Array(scores.values.length)
    const total = trees.reduce((sum, { score }) => sum + Math.exp(score / temperature), 0)
    for (const { heads, score } of trees) {
      for (let word = 1; word < scores.size; word++) {
        expected[word * scores.size + heads[word]] += Math.exp(score / temperature) / total
      }
    }
    marginals?.forEach((marginal, arc) => expect(marginal).toBeCloseTo(expected[arc], 6))
  })
  await fc.assert(matches, { seed: 1, numRuns: 400 })
})

test('each word keeps a total of one when the best arcs form cycles by a vast margin', () => {
  const scores = arcScores(40, (head, word) => (head === word + (word % 2 === 1 ? 1 : -1) ? 500 : (head * word) % 7))
  const marginals = arcMarginals(scores, 0.2)
  for (let word = 1; word <= 40; word++) {
    expect(marginals.subarray(word * 41, (word + 1) * 41).reduce((sum, value) => sum + value)).toBeCloseTo(1, 3)
  }
})
