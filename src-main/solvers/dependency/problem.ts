import type { Pin, ShapeConstraints } from '#shared/decoding/constraints.ts'
import type { Outcome } from '#shared/decoding/outcome.ts'
import type { TreeStepDetail } from '#shared/decoding/trace.ts'
import { ROOT } from '#shared/treebank/tree.ts'
import type { SearchOptions } from '../relaxation/search.ts'
import { FORBIDDEN, type ArcScores } from './arc-scores.ts'

export interface TreeProblem extends ShapeConstraints {
  readonly scores: ArcScores
  readonly singleRoot: boolean
  readonly pins?: readonly Pin[]
}

export type TreeOutcome = Outcome<Int32Array>
export type TreeSearchOptions = SearchOptions<TreeStepDetail>

/** Finds the best tree of a problem. Its structure is the array of heads. */
export type TreeSolver = (problem: TreeProblem, options?: TreeSearchOptions) => TreeOutcome

/** The scores with every arc that a pin rules out forbidden. */
export function pinnedScores({ scores, pins = [] }: TreeProblem): ArcScores {
  if (pins.length === 0) return scores
  const { size } = scores
  const values = scores.values.slice()
  for (const { kind, head, dependent } of pins) {
    const row = dependent * size
    if (kind === 'forbidden') values[row + head] = FORBIDDEN
    // The root has no head, so a pin that gives it one leaves no tree.
    else if (dependent === ROOT) values.fill(FORBIDDEN)
    else values.fill(FORBIDDEN, row, row + head).fill(FORBIDDEN, row + head + 1, row + size)
  }
  return { size, values }
}

export function withPins(problem: TreeProblem, pins: readonly Pin[]): TreeProblem {
  return { ...problem, pins: [...(problem.pins ?? []), ...pins] }
}
