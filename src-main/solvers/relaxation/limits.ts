export interface Limits {
  /** No limit when left out. */
  readonly seconds?: number
  readonly isCancelled?: () => boolean
}

/** A time limit that is running. Several searches can share one. */
export class Deadline {
  readonly #end: number
  readonly #isCancelled: Limits['isCancelled']

  constructor({ seconds = Infinity, isCancelled }: Limits = {}) {
    this.#end = performance.now() + 1000 * seconds
    this.#isCancelled = isCancelled
  }

  get secondsLeft(): number {
    return Math.max(0, (this.#end - performance.now()) / 1000)
  }

  /** Why the search must stop now, if it must. */
  interruption(): 'time-limit' | 'cancelled' | undefined {
    if (this.#isCancelled?.()) return 'cancelled'
    return this.#end < Infinity && performance.now() >= this.#end ? 'time-limit' : undefined
  }
}
