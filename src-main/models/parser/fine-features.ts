import { mix } from '../linear/hashing.ts'
import { newInts } from '../linear/ints.ts'
import type { Learner } from '../linear/learner.ts'
import type { ArcTemplates, Atoms } from '../linear/templates.ts'
import type { Weights } from '../linear/weights.ts'
import { bandOf, directionSlot } from './arc-window.ts'

/** Repeats of a part of speech between the ends count up to this many. */
const MOST_REPEATS = 3

/**
 * The many features that likely arcs get: the templates', and what lies between the arc's ends:
 * parts of speech with their repeats and function words. Heads are visited outwards, so that the words
 * between are gathered once for each side.
 */
export class FineFeatures {
  readonly #count: number
  readonly #heads: Int32Array
  readonly #dependents: Int32Array
  readonly #upos: Repeats
  readonly #words: Repeats
  readonly #uposBetween: Int32Array
  readonly #wordsBetween: Int32Array
  #uposCount = 0
  #wordCount = 0
  #dependent = 0
  #head = 0

  constructor(templates: ArcTemplates, atoms: Atoms) {
    const size = atoms.upos.length
    this.#count = templates.head.count
    this.#heads = templates.head.apply(atoms, size)
    this.#dependents = templates.dependent.apply(atoms, size)
    this.#upos = repeatsOf(atoms.upos)
    this.#words = repeatsOf(atoms.word)
    this.#uposBetween = newInts(size)
    this.#wordsBetween = newInts(size)
  }

  score({ mask, values, scale }: Weights, head: number, dependent: number): number {
    this.#moveTo(head, dependent)
    const heads = this.#heads
    const dependents = this.#dependents
    const count = this.#count
    const h = head * count
    const d = dependent * count
    const direction = directionSlot(head, dependent)
    const band = bandOf(head, dependent)
    let score = 0
    // The same features as in `nudge`, summed without being stored, since this loop is most of the parser's time.
    for (let index = 0; index < count; index++) {
      const slot = ((heads[h + index] + dependents[d + index]) & mask) + direction
      score += values[slot] + values[slot + band]
    }
    const tags = (heads[h] + dependents[d]) | 0
    const tagAndWord = (heads[h + 2] + dependents[d + 2]) | 0
    for (let index = 0; index < this.#uposCount; index++) {
      const slot = ((tags + this.#uposBetween[index]) & mask) + direction
      score += values[slot] + values[slot + band]
      const other = ((tagAndWord + this.#uposBetween[index]) & mask) + direction
      score += values[other] + values[other + band]
    }
    for (let index = 0; index < this.#wordCount; index++) {
      const slot = ((tags + this.#wordsBetween[index]) & mask) + direction
      score += values[slot] + values[slot + band]
    }
    return score * scale
  }

  nudge(learner: Learner, head: number, dependent: number, amount: number): void {
    this.#moveTo(head, dependent)
    const direction = directionSlot(head, dependent)
    const band = bandOf(head, dependent)
    const nudge = (template: number, between = 0): void => {
      const feature =
        this.#heads[head * this.#count + template] + this.#dependents[dependent * this.#count + template] + between
      learner.nudge(feature, direction, amount)
      learner.nudge(feature, direction + band, amount)
    }
    for (let template = 0; template < this.#count; template++) nudge(template)
    for (let index = 0; index < this.#uposCount; index++) {
      nudge(0, this.#uposBetween[index])
      nudge(2, this.#uposBetween[index])
    }
    for (let index = 0; index < this.#wordCount; index++) nudge(0, this.#wordsBetween[index])
  }

  /** Brings the words between up to date, which is quick when `head` lies beyond the last one. */
  #moveTo(head: number, dependent: number): void {
    const step = head > dependent ? 1 : -1
    if (dependent !== this.#dependent || step * (this.#head - dependent) <= 0 || step * (head - this.#head) < 0) {
      this.#uposCount = this.#wordCount = 0
      this.#dependent = dependent
      this.#head = dependent + step
    }
    const sameUpos = step > 0 ? this.#upos.before : this.#upos.after
    const sameWord = step > 0 ? this.#words.before : this.#words.after
    for (let word = this.#head; word !== head; word += step) {
      let repeats = 0
      for (let same = sameUpos[word]; step * (same - dependent) > 0 && repeats < MOST_REPEATS; same = sameUpos[same])
        repeats++
      if (repeats < MOST_REPEATS) this.#uposBetween[this.#uposCount++] = mix(this.#upos.values[word], repeats)
      if (step * (sameWord[word] - dependent) <= 0) this.#wordsBetween[this.#wordCount++] = this.#words.values[word]
    }
    this.#head = head
  }
}

/** For each word, the nearest on either side with the same value; 0 or the length where there is none. */
interface Repeats {
  readonly values: Int32Array
  readonly before: Int32Array
  readonly after: Int32Array
}

function repeatsOf(values: Int32Array): Repeats {
  const before = newInts(values.length)
  const after = newInts(values.length).fill(values.length)
  for (let word = 2; word < values.length; word++) {
    let same = word - 1
    while (same > 0 && values[same] !== values[word]) same--
    before[word] = same
    after[same] = word
  }
  return { values, before, after }
}
