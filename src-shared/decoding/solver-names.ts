/** `ilp` takes the flow program for short sentences and cutting planes for the rest; the last two choose outright. */
export const SOLVER_NAMES = ['relax-and-cut', 'ilp', 'ilp-cuts', 'ilp-flow'] as const
export type SolverName = (typeof SOLVER_NAMES)[number]
