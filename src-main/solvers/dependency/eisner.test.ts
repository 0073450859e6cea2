import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { bestProjectiveTree } from './eisner.ts'
import { scoreOf, smallScores, solutionsOf } from './testing/enumeration.ts'

test('Eisner finds a projective tree as good as the best by enumeration', async () => {
  const matches = fc.property(smallScores(), fc.boolean(), (scores, singleRoot) => {
    const solutions = solutionsOf({ scores, singleRoot, maxBlockDegree: 1 })
    const heads = bestProjectiveTree(scores, singleRoot)
    expect(heads === undefined).toBe(solutions.length === 0)
    if (heads === undefined) return
    expect(solutions.map((tree) => tree.heads.join())).toContain(heads.join())
    expect(scoreOf(scores, heads)).toBeCloseTo(solutions[0].score, 9)
  })
  await fc.assert(matches, { seed: 1, numRuns: 1500 })
})
