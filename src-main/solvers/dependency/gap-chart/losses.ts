import { ROOT } from '#shared/treebank/tree.ts'
import { FORBIDDEN, type ArcScores } from '../arc-scores.ts'

/** Scores turned into losses: what each arc gives up against its word's best. A tree scores `ceiling` less its losses. */
export class Losses {
  readonly size: number
  readonly ceiling: number
  /** At `word * size + rank`: the word's heads from the cheapest, and their losses, which end in Infinity. */
  readonly heads: Int32Array
  readonly losses: Float64Array

  constructor({ size, values }: ArcScores, singleRoot: boolean) {
    const rows = Array.from({ length: size }, (_, word) => [...values.subarray(word * size, (word + 1) * size)])
    // With one root in every tree, a toll on arcs from the root changes no ranking. This one leaves a single word wanting it.
    const gains = rows.slice(1).map((row) => row[ROOT] - Math.max(...row.slice(1))).filter(Number.isFinite)
    const toll = singleRoot && gains.length > 0 ? Math.max(...gains) : 0
    this.size = size
    this.heads = new Int32Array(size * size)
    this.losses = new Float64Array(size * size).fill(Infinity)
    let ceiling = toll
    for (let word = 1; word < size; word++) {
      const row = rows[word]
      row[ROOT] -= toll
      const ranked = [...row.keys()].filter((head) => row[head] > FORBIDDEN).sort((a, b) => row[b] - row[a])
      this.heads.set(ranked, word * size)
      this.losses.set(ranked.map((head) => row[ranked[0]] - row[head]), word * size)
      ceiling += row[ranked[0]]
    }
    this.ceiling = ceiling
  }

  /**
   * The least that the words outside [start, gapStart) and [gapEnd, end) lose by having no head inside, but for `open`.
   * If `open` is inside, what it loses by hanging from outside counts too. It stops counting at `limit`.
   */
  outside(start: number, gapStart: number, gapEnd: number, end: number, open: number, limit: number): number {
    const { size, heads, losses } = this
    let total = 0
    for (let word = 1; word < size && total < limit; word++) {
      if (word !== open && word >= start && word < end && (word < gapStart || word >= gapEnd)) continue
      let rank = word * size
      for (let head = heads[rank]; head !== open && head >= start && head < end && (head < gapStart || head >= gapEnd); ) {
        head = heads[++rank]
      }
      total += losses[rank]
    }
    return total
  }
}
