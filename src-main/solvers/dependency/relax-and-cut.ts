import { allows, type ShapeConstraints } from '#shared/decoding/constraints.ts'
import { isSolved } from '#shared/decoding/outcome.ts'
import { Yields } from '#shared/treebank/yields.ts'
import { branchAndBound, type Strategy } from '../relaxation/branch-and-bound.ts'
import { Deadline } from '../relaxation/limits.ts'
import { bestArborescence } from './arborescence.ts'
import { treeScore, type ArcScores } from './arc-scores.ts'
import { bestProjectiveTree } from './eisner.ts'
import { closeGap, traceChart } from './gap-chart/close-gap.ts'
import { pinnedScores, type TreeOutcome, type TreeSearchOptions, type TreeSolver } from './problem.ts'
import { blockDegreeSeparator } from './separators/block-degree.ts'
import type { Separator } from './separators/separator.ts'
import { wellNestednessSeparator } from './separators/well-nestedness.ts'
import { nearlyProjectiveScores } from './start-tree.ts'
import { TreeRelaxation } from './tree-relaxation.ts'

export interface TreeStrategy extends Strategy {
  /**
   * For well-nested trees of block degree 2, a search that is still open after this many rounds is finished by a chart.
   * Cuts settle a few violations far sooner than the chart, but many together take them exponential time.
   */
  readonly roundsBeforeChart?: number
}

const EXACT: TreeStrategy = {
  roundsBeforeChart: 40,
  atRoot: { iterations: 10, patience: 2 },
  inBranches: { iterations: 3, patience: 1 },
}

/** The best tree of any shape that the problem allows, by its arcs' scores alone, with proof unless the time runs out. */
export const relaxAndCut = relaxAndCutBy(EXACT)

export function relaxAndCutBy(strategy: TreeStrategy): TreeSolver {
  return (problem, options = {}) => {
    const { singleRoot, maxBlockDegree } = problem
    const scores = pinnedScores(problem)
    if (maxBlockDegree === 1) return settled(scores, bestProjectiveTree(scores, singleRoot))
    const separators = separatorsFor(problem)
    const free = bestArborescence(scores, singleRoot)
    if (free === undefined) return settled(scores, free)
    const isValid = separators.length === 0 || allows(problem, new Yields(free).shape())
    // Most free trees are valid already, and then there is nothing to set up.
    if (isValid && options.trace === undefined) return settled(scores, free)

    // A projective tree meets every limit on shape, so with it even a search that runs out of time has an answer.
    let start = isValid ? free : bestProjectiveTree(scores, singleRoot)
    if (start === undefined) {
      const easier = TreeRelaxation.of(nearlyProjectiveScores(scores, singleRoot), singleRoot, separators)
      const outcome = branchAndBound(easier, strategy, { deadline: options.deadline, anySolution: true })
      if (!isSolved(outcome)) return outcome
      start = outcome.structure
    }
    const search = (from: Int32Array, settings: TreeSearchOptions): TreeOutcome =>
      branchAndBound(TreeRelaxation.of(scores, singleRoot, separators, from), strategy, settings)
    if (strategy.roundsBeforeChart === undefined || maxBlockDegree !== 2 || !problem.wellNested)
      return search(start, options)

    const { deadline = new Deadline(), anySolution, trace } = options
    const opening = search(start, { ...options, mostRounds: strategy.roundsBeforeChart })
    if (opening.status !== 'feasible' || anySolution || deadline.interruption()) return opening
    const charted = { ...closeGap(scores, singleRoot, opening, deadline), iterations: opening.iterations + 1 }
    if (trace !== undefined) traceChart(trace, charted)
    if (charted.status === 'optimal' || deadline.interruption()) return charted
    // The chart ran out of room. Branching needs none.
    const rest = search(charted.structure, { deadline })
    return isSolved(rest)
      ? { ...rest, bound: Math.min(rest.bound, charted.bound), iterations: charted.iterations + rest.iterations }
      : charted
  }
}

export function separatorsFor({ maxBlockDegree, wellNested }: ShapeConstraints): Separator[] {
  return [
    ...(maxBlockDegree === undefined ? [] : [blockDegreeSeparator(maxBlockDegree)]),
    ...(wellNested ? [wellNestednessSeparator] : []),
  ]
}

/** The outcome of an algorithm that is exact in one round. */
function settled(scores: ArcScores, heads: Int32Array | undefined): TreeOutcome {
  if (heads === undefined) return { status: 'infeasible', reason: { cause: 'no-solution' }, iterations: 1 }
  const score = treeScore(scores, heads)
  return { status: 'optimal', structure: heads, score, bound: score, pruned: false, iterations: 1 }
}
