/** A forest of this many edges takes up to about a gigabyte. */
export const MOST_STEPS = 4_000_000

/** A limit was reached, so the sentence's count is not known. The message is for the user. */
export class TooLarge extends Error {}

/** Counts the steps of one stage of a parse, and stops it at the limit. */
export class Budget {
  #left: number
  readonly #message: string

  constructor(mostSteps: number, message: string) {
    this.#left = mostSteps
    this.#message = message
  }

  spend(steps = 1): void {
    this.#left -= steps
    if (this.#left < 0) throw new TooLarge(this.#message)
  }
}
