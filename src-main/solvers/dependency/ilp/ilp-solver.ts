import type { Highs } from 'highs'
import { IntegerProgram } from '../../integer-program.ts'
import { Deadline } from '../../relaxation/limits.ts'
import { Search } from '../../relaxation/search.ts'
import { bestArborescence } from '../arborescence.ts'
import { treeScore } from '../arc-scores.ts'
import { bestProjectiveTree } from '../eisner.ts'
import { pinnedScores, type TreeSolver } from '../problem.ts'
import { addArcVariables, chosenHeads } from './arc-variables.ts'
import { addBrokenRows } from './cutting-planes.ts'
import { addFlowRows } from './flow-program.ts'

/** The flow program of a longer sentence does not fit in the solver's memory in reasonable time. */
const MOST_WORDS_FOR_FLOW = 30

/**
 * Decodes with HiGHS, as an independent check on relax-and-cut and a baseline for it.
 * `usesFlow` chooses, by the number of words, between the compact program and cutting planes.
 */
export function ilpSolver(highs: Highs, usesFlow: (wordCount: number) => boolean): TreeSolver {
  return (problem, { deadline = new Deadline() } = {}) => {
    const scores = pinnedScores(problem)
    const byFlow = usesFlow(scores.size - 1)
    if (byFlow && scores.size - 1 > MOST_WORDS_FOR_FLOW) {
      return { status: 'unknown', reason: { cause: 'too-long', limit: MOST_WORDS_FOR_FLOW }, iterations: 0 }
    }
    const search = new Search<Int32Array, never>({ deadline })
    const offer = (heads: Int32Array | undefined): void =>
      search.offer(heads && { structure: heads, score: treeScore(scores, heads) })
    const program = new IntegerProgram(highs)
    try {
      const arcs = addArcVariables(program, scores, problem.singleRoot)
      if (byFlow) addFlowRows(program, arcs, scores.size, problem)
      let bound = Infinity
      do {
        search.iterations++
        const solution = program.solve(deadline.secondsLeft)
        if (solution.status === 'infeasible') return search.outcome(-Infinity)
        if (solution.status !== 'optimal') break
        const heads = chosenHeads(arcs, solution.values, scores.size)
        bound = treeScore(scores, heads)
        if (byFlow || addBrokenRows(program, arcs, heads, problem) === 0) offer(heads)
      } while (search.best === undefined && !search.mustStop())
      if (search.best !== undefined) return search.outcome(bound)

      // Out of time: the projective tree is valid, and the free one is a bound.
      offer(bestProjectiveTree(scores, problem.singleRoot))
      const free = bestArborescence(scores, problem.singleRoot)
      return search.outcome(Math.min(bound, free ? treeScore(scores, free) : -Infinity))
    } finally {
      program.dispose()
    }
  }
}
