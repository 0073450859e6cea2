import { isSolved } from '#shared/decoding/outcome.ts'
import type { SolverName } from '#shared/decoding/solver-names.ts'
import { loadHighs } from '../integer-program.ts'
import { bestArborescence } from './arborescence.ts'
import { explainInfeasibility } from './conflict.ts'
import { ilpSolver } from './ilp/ilp-solver.ts'
import { pinnedScores, type TreeSolver } from './problem.ts'
import { relaxAndCut } from './relax-and-cut.ts'

const SHORT_SENTENCE = 6

/**
 * The solver of that name. Where it finds no tree, it also names the pins that conflict, and gives as a fallback the
 * best tree of any shape that keeps the pins, if there is one.
 */
export async function loadTreeSolver(name: SolverName = 'relax-and-cut'): Promise<TreeSolver> {
  const usesFlow = (words: number): boolean => name === 'ilp-flow' || (name === 'ilp' && words <= SHORT_SENTENCE)
  const solve = name === 'relax-and-cut' ? relaxAndCut : ilpSolver(await loadHighs(), usesFlow)
  return (problem, options) => {
    const outcome = solve(problem, options)
    if (isSolved(outcome)) return outcome
    const reason = outcome.status === 'infeasible' ? explainInfeasibility(problem, options?.deadline) : outcome.reason
    return { ...outcome, reason, fallback: bestArborescence(pinnedScores(problem), problem.singleRoot) }
  }
}
