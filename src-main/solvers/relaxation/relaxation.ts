import type { Assumption } from '#shared/decoding/trace.ts'

export interface Scored<Structure> {
  readonly structure: Structure
  readonly score: number
}

/** A part of a problem, not yet built, whose bound is at least `penalty` below that of the last solve. */
export interface Branch<Structure, Detail> {
  readonly penalty: number
  readonly assumption: Assumption | null
  open(): Relaxation<Structure, Detail>
}

/** A maximization problem with its hard constraints moved into the objective. It keeps its own multipliers. */
export interface Relaxation<Structure, Detail = unknown> {
  /** Solves the relaxed problem. Its value bounds the true one from above; -Infinity proves that there is none. */
  solve(): number
  /** A valid structure from the last solve, itself or repaired, with its true score. `best` is the one to beat. */
  candidate(best: Scored<Structure> | undefined): Scored<Structure> | undefined
  /** Drops every choice that would cost the last solve `slack` or more, since no better structure can use it. */
  reduce(slack: number): void
  /** Works out the projected subgradient at the last solve, and returns its squared length. */
  subgradient(): number
  /** Moves the multipliers against that subgradient. */
  step(size: number): void
  /** Parts that between them hold every valid structure. */
  branch(slack: number): Branch<Structure, Detail>[]
  /** What a trace should show of the last round. */
  detail(): Detail
}
