import type { Solved } from '#shared/decoding/outcome.ts'
import type { Trace, TreeStepDetail } from '#shared/decoding/trace.ts'
import type { Deadline } from '../../relaxation/limits.ts'
import { TOLERANCE } from '../../relaxation/search.ts'
import { treeScore, type ArcScores } from '../arc-scores.ts'
import { GapChart } from './chart.ts'
import { Losses } from './losses.ts'

/** The chart grows steeply with its limit, so it first tries for trees well above the known one. Each miss lowers the bound. */
const SHARES_OF_THE_GAP = (process.env.SH ?? '0.6,1').split(',').map(Number)

/** Narrows the gap of a well-nested tree of block degree 2, to nothing unless time or room runs out. */
export function closeGap(scores: ArcScores, singleRoot: boolean, known: Solved<Int32Array>, deadline: Deadline): Solved<Int32Array> {
  const losses = new Losses(scores, singleRoot)
  let bound = known.bound
  for (const share of SHARES_OF_THE_GAP) {
    const scoreToBeat = known.bound - share * (known.bound - known.score) + TOLERANCE
    const found = new GapChart(losses, singleRoot, losses.ceiling - scoreToBeat).solve(deadline)
    if (found === 'stopped') return { ...known, bound }
    if (found !== 'none') return { ...known, status: 'optimal', structure: found, score: treeScore(scores, found), bound: treeScore(scores, found) }
    bound = scoreToBeat
  }
  return { ...known, status: 'optimal', bound: known.score }
}

/** Enters the chart's work in a trace, as one more round over the whole problem. */
export function traceChart(trace: Trace<TreeStepDetail>, { structure, score, bound, status }: Solved<Int32Array>): void {
  const detail = { heads: [...structure], valid: true, byChart: true, cutsAdded: [], arcsRemoved: 0, arcsLeft: 0, arcsFixed: [] }
  trace.steps.push({ branch: 0, dual: bound, bound, best: score, detail })
  for (const branch of trace.branches) if (branch.fate === 'open' && status === 'optimal') branch.fate = 'closed'
}
