/**
 * `relax-and-cut` is dual decomposition too where there are higher-order scores, and `ad3` the same with quadratic updates.
 * `ilp` chooses among the next three integer programs. The `lp` ones solve only the linear relaxation.
 */
export const SOLVER_NAMES = [
  'relax-and-cut',
  'ad3',
  'ilp',
  'ilp-cuts',
  'ilp-single',
  'ilp-flow',
  'lp-single',
  'lp-flow',
] as const
export type SolverName = (typeof SOLVER_NAMES)[number]
