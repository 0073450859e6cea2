import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { bestTrees, bestTreesByHead } from './alternatives.ts'
import { smallProblems, solutionsOf } from './testing/enumeration.ts'

const closeTo = (trees) => trees.map(({ score }) => expect.closeTo(score, 6))

test('the k best trees are distinct and score as the k best by enumeration', async () => {
  const matches = fc.property(smallProblems(), (problem) => {
    const ranking = bestTrees(problem, 8)
    expect(ranking.map(({ score }) => score)).toEqual(closeTo(solutionsOf(problem).slice(0, 8)))
    expect(new Set(ranking.map(({ structure }) => structure.join())).size).toBe(ranking.length)
  })
  await fc.assert(matches, { seed: 1, numRuns: 400 })
})

test("a word's next best heads come with the best tree that each allows", async () => {
  const matches = fc.property(smallProblems(), (problem) => {
    const pins = problem.pins.filter(({ kind, dependent }) => dependent !== 1 || kind === 'forbidden')
    const byHead = Map.groupBy(solutionsOf({ ...problem, pins }), ({ heads }) => heads[1])
    const expected = [...byHead.values()].map(([best]) => best).slice(0, 4)
    expect(bestTreesByHead(problem, 1, 4).map(({ score }) => score)).toEqual(closeTo(expected))
  })
  await fc.assert(matches, { seed: 2, numRuns: 400 })
})
