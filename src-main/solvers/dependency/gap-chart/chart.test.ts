import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { Deadline } from '../../relaxation/limits.ts'
import { arcScores } from '../arc-scores.ts'
import { allTrees, scoreOf, smallScores, solutionsOf } from '../testing/enumeration.ts'
import { GapChart } from './chart.ts'
import { Losses } from './losses.ts'

const solve = (scores, singleRoot, scoreToBeat) => {
  const losses = new Losses(scores, singleRoot)
  return new GapChart(losses, singleRoot, losses.ceiling - scoreToBeat).solve(new Deadline())
}

test('it builds exactly the well-nested trees of block degree 2', () => {
  const wrong = allTrees(6).filter(({ heads, blockDegree, wellNested }) => {
    const only = arcScores(6, (head, word) => (heads[word] === head ? 0 : -Infinity))
    return (solve(only, false, -1) !== 'none') !== (blockDegree <= 2 && wellNested)
  })
  expect(wrong).toEqual([])
})

test('it finds the best tree by enumeration under the tightest limit, and none just beyond', async () => {
  const matches = fc.property(smallScores(), fc.boolean(), (scores, singleRoot) => {
    const [best] = solutionsOf({ scores, singleRoot, maxBlockDegree: 2, wellNested: true })
    fc.pre(best !== undefined)
    for (const room of [1e-6, 50]) expect(scoreOf(scores, solve(scores, singleRoot, best.score - room))).toBeCloseTo(best.score, 9)
    expect(solve(scores, singleRoot, best.score + 1e-6)).toBe('none')
  })
  await fc.assert(matches, { seed: 1, numRuns: 600 })
})
