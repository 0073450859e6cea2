import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { fits, describe as describeTree } from '../testing/enumeration.ts'
import { partsOf, smallHigherProblems, solutionsWithParts } from '../testing/higher-order.ts'
import { bestTrees } from '../alternatives.ts'
import { bestTree, BY_AD3, BY_SUBGRADIENT, decomposingBy } from './decode.ts'
import { sumOfParts } from './parts.ts'

const HASTY = { iterations: 2, patience: 1 }
const SOLVERS = {
  subgradient: decomposingBy(BY_SUBGRADIENT),
  AD3: decomposingBy(BY_AD3),
  'mostly branching': decomposingBy({ rule: 'subgradient', atRoot: HASTY, inBranches: HASTY }),
}

test.each(Object.keys(SOLVERS))(
  '%s finds what enumeration finds, with every kind of part and constraint',
  async (name) => {
    const agree = fc.property(smallHigherProblems(), (problem) => {
      const [best] = solutionsWithParts(problem)
      const outcome = SOLVERS[name](problem)
      expect(outcome.status).toBe(best ? 'optimal' : 'infeasible')
      if (!best) return
      const heads = [...outcome.structure]
      expect(outcome.score).toBeCloseTo(best.score, 6)
      expect(fits(describeTree(heads), problem)).toBe(true)
      expect(solutionsWithParts(problem).find((other) => other.heads.join() === heads.join()).score).toBeCloseTo(
        best.score,
        6,
      )
      expect(sumOfParts(problem.higher.parts, heads)).toBeCloseTo(partsOf(problem.higher.parts, heads), 9)
    })
    await fc.assert(agree, { seed: 1, numRuns: process.env.CI ? 800 : 300, endOnFailure: true })
  },
)

test('a search that is cut short gives a valid tree and a true bound', async () => {
  const bounded = fc.property(smallHigherProblems(4), (problem) => {
    const [best] = solutionsWithParts(problem)
    const outcome = bestTree(problem, { mostRounds: 1 })
    if (!best) return
    expect(fits(describeTree([...outcome.structure]), problem)).toBe(true)
    expect(outcome.bound).toBeGreaterThan(best.score - 1e-6)
  })
  await fc.assert(bounded, { seed: 2, numRuns: 200 })
})

test('pruning keeps the pins and a tree that fits, says that it pruned, and is exact on what it kept', async () => {
  const exact = fc.property(smallHigherProblems(3), fc.nat(), (problem, salt) => {
    const { size } = problem.scores
    const kept = Uint8Array.from({ length: size * size }, (_, arc) => Number((arc * 7 + salt) % 5 < 3))
    const all = solutionsWithParts(problem)
    const outcome = bestTree({ ...problem, higher: { ...problem.higher, kept } })
    expect(outcome.status).toBe(all.length > 0 ? 'optimal' : 'infeasible')
    if (all.length === 0) return
    const within = all.find(({ heads }) => heads.every((head, word) => word === 0 || kept[word * size + head]))
    expect(outcome.score).toBeGreaterThan((within?.score ?? -Infinity) - 1e-6)
    expect(all.find(({ heads }) => heads.join() === outcome.structure.join()).score).toBeCloseTo(outcome.score, 6)
    expect(outcome.pruned || outcome.score > all[0].score - 1e-6).toBe(true)
  })
  await fc.assert(exact, { seed: 3, numRuns: 200 })
})

test('the k best are those of enumeration, and starting from the last multipliers changes no score and saves rounds', async () => {
  const rounds = { cold: 0, warm: 0 }
  const agree = fc.property(smallHigherProblems(4, 5), (problem) => {
    const remembering = { ...problem, higher: { ...problem.higher, memory: new Map() } }
    const { iterations } = bestTree(remembering)
    // Multipliers are kept from before any branching.
    if (iterations < BY_SUBGRADIENT.atRoot.iterations) {
      rounds.cold += iterations
      rounds.warm += bestTree(remembering).iterations
    }
    const expected = solutionsWithParts(problem).slice(0, 4)
    expect(bestTrees(remembering, 4).map(({ score }) => score)).toEqual(
      expected.map(({ score }) => expect.closeTo(score, 6)),
    )
  })
  await fc.assert(agree, { seed: 4, numRuns: 80 })
  expect(rounds.warm).toBeLessThan(0.8 * rounds.cold)
})
