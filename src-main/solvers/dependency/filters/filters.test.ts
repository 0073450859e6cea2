import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { allTrees, smallScores, solutionsOf } from '../testing/enumeration.ts'
import { arcMaxMarginals } from './spans.ts'
import { Vine } from './vine.ts'

const closeTo = (value) => (value === -Infinity ? value : expect.closeTo(value, 9))

test("an arc's max-marginal is the best score of the projective trees that have it", async () => {
  const agree = fc.property(smallScores(), (scores) => {
    const { size } = scores
    const trees = solutionsOf({ scores, singleRoot: true, maxBlockDegree: 1 })
    const bestWith = (arc) =>
      trees.find(({ heads }) => heads[Math.floor(arc / size)] === arc % size)?.score ?? -Infinity
    expect([...arcMaxMarginals(scores).values]).toEqual([...scores.values.keys()].map((arc) => closeTo(bestWith(arc))))
  })
  await fc.assert(agree, { seed: 1, numRuns: 150 })
})

test('the slopes of the threshold are its derivatives', () => {
  const size = 7
  const values = Float64Array.from({ length: size * size }, (_, arc) =>
    arc < size || arc % (size + 1) === 0 ? -Infinity : Math.sin(arc * arc),
  )
  const thresholdWith = (arc, change) =>
    arcMaxMarginals({ size, values: values.with(arc, values[arc] + change) }).threshold(0.4)
  const derivatives = [...values.keys()].map((arc) => (thresholdWith(arc, 1e-7) - thresholdWith(arc, 0)) / 1e-7)
  expect([...arcMaxMarginals({ size, values }).thresholdSlopes(0.4)]).toEqual(
    derivatives.map((slope) => expect.closeTo(slope, 5)),
  )
})

test.each([1, 2, 3])(
  'with a band of %i, the vine derives every projective tree, so no index of one has a lower max-marginal',
  (band) => {
    const vine = new Vine(7, band)
    const scores = Float64Array.from({ length: vine.indexCount }, (_, index) => Math.sin(index * index + band))
    const { values } = vine.maxMarginals(scores)
    for (const { heads } of allTrees(6).filter(({ blockDegree }) => blockDegree === 1)) {
      const indices = new Set(
        heads.slice(1).flatMap((head, at) => [vine.headIndex(head, at + 1), vine.dependentIndex(head, at + 1)]),
      )
      const score = [...indices].reduce((sum, index) => sum + scores[index], 0)
      expect(Math.min(...[...indices].map((index) => values[index]))).toBeGreaterThan(score - 1e-9)
    }
  },
)

test('the vine allows no cycle and no crossing among its short arcs', () => {
  const vine = new Vine(5, 2)
  const bestWith = (...arcs) => {
    const scores = new Float64Array(vine.indexCount)
    for (const [head, word] of arcs) scores[vine.headIndex(head, word)] = 1
    return vine.maxMarginals(scores).best
  }
  expect([bestWith([1, 2], [2, 1]), bestWith([1, 3], [2, 4]), bestWith([1, 3], [3, 4])]).toEqual([1, 1, 2])
})
