import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { ArborescenceSolver, bestArborescence } from './arborescence.ts'
import { arcScores } from './arc-scores.ts'
import { scoreOf, smallScores, solutionsOf } from './testing/enumeration.ts'

test('Chu-Liu-Edmonds finds a tree as good as the best by enumeration', async () => {
  const matches = fc.property(smallScores(), fc.boolean(), (scores, singleRoot) => {
    const solutions = solutionsOf({ scores, singleRoot })
    const heads = bestArborescence(scores, singleRoot)
    expect(heads === undefined).toBe(solutions.length === 0)
    if (heads === undefined) return
    expect(solutions.some((tree) => tree.heads.join() === heads.join())).toBe(true)
    expect(scoreOf(scores, heads)).toBeCloseTo(solutions[0].score, 9)
  })
  await fc.assert(matches, { seed: 1, numRuns: 1500 })
})

test('no tree loses less than the reduced costs of its arcs add up to', async () => {
  const solver = new ArborescenceSolver()
  const bounds = fc.property(smallScores(1, 5), fc.boolean(), (scores, singleRoot) => {
    const solutions = solutionsOf({ scores, singleRoot })
    if (!solver.solve(scores, singleRoot, new Int32Array(scores.size))) return
    const costs = { size: scores.size, values: new Float64Array(scores.values.length) }
    solver.reducedCosts(scores, costs.values)
    expect(solutions.filter(({ heads, score }) => solutions[0].score - score < scoreOf(costs, heads) - 1e-9)).toEqual(
      [],
    )
  })
  await fc.assert(bounds, { seed: 2, numRuns: 1000 })
})

test('the single root is exact when scores differ by many orders of magnitude', () => {
  const scores = arcScores(2, (head, word) => (head === 0 ? 1e12 : word * 1e-3))
  expect([...bestArborescence(scores, true)]).toEqual([-1, 0, 1])
})
