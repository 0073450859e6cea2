import type { Position } from '#shared/treebank/sentence.ts'
import type { Yields } from '#shared/treebank/yields.ts'
import type { ArcScores } from '../arc-scores.ts'
import type { Stay } from './separator.ts'
import { OUTSIDE, sidesOf } from './witness.ts'

/**
 * Groups of words that pin down on which side of some sibling yields their members lie. There is one group under each
 * top, and one outside them all, from which the tops hang. While every member but the outside group's summit takes its
 * head from its own group, no member can change sides, because a tree has no cycles.
 */
class Groups {
  readonly #tree: Yields
  readonly #tops: readonly Position[]
  readonly #sides: Uint8Array
  readonly #members: Uint8Array[]
  #summit: Position

  constructor(tree: Yields, tops: readonly Position[]) {
    this.#tree = tree
    this.#tops = tops
    this.#sides = sidesOf(tree, tops)
    this.#summit = tree.heads[tops[0]]
    this.#members = [this.#summit, ...tops].map((first) => new Uint8Array(tree.heads.length).fill(1, first, first + 1))
  }

  /** Adds a word to the group on its side, with the path that ties it there. */
  absorb(word: Position): void {
    const { heads, depth } = this.#tree
    const members = this.#members[this.#sides[word]]
    for (let next = word; members[next] === 0;) {
      if (this.#sides[word] === OUTSIDE && depth[next] <= depth[this.#summit]) {
        this.#summit = heads[this.#summit]
        members[this.#summit] = 1
      } else {
        members[next] = 1
        next = heads[next]
      }
    }
  }

  /** The cheapest arc that takes a member out of its group, and whether it leaves the word on the side that it is on. */
  cheapestEscape({ size, values }: ArcScores): { cost: number; head: Position; isIdle: boolean } {
    let cheapest = { cost: Infinity, head: 0, isIdle: false }
    for (let word = 1; word < size; word++) {
      if (!this.#isBound(word)) continue
      const side = this.#sideOfHead(word)
      const members = this.#members[side]
      for (let head = 0; head < size; head++) {
        const cost = values[word * size + head]
        if (cost < cheapest.cost && members[head] === 0) cheapest = { cost, head, isIdle: this.#sides[head] === side }
      }
    }
    return cheapest
  }

  stays(): Stay[] {
    const members = this.#members.map((group) => group.slice())
    const stays: Stay[] = []
    for (let word = 1; word < this.#sides.length; word++) {
      if (this.#isBound(word)) stays.push({ word, heads: members[this.#sideOfHead(word)] })
    }
    return stays
  }

  #isBound(word: Position): boolean {
    return word !== this.#summit && this.#members[this.#sides[word]][word] === 1
  }

  #sideOfHead(word: Position): number {
    return this.#tops.includes(word) ? OUTSIDE : this.#sides[word]
  }
}

/**
 * The cut that forbids the `witness` words to keep their sides of the yields of `tops`.
 *
 * Corro's inequality (5.25) forbids the exact yields, and is met by moving any one word in or out of them. This one
 * names only the words that the violation rests on. It then takes in further heads as long as the cheapest way round
 * the cut would cure nothing, and keeps the version that is dearest to get round.
 */
export function yieldCut(
  tree: Yields,
  tops: readonly Position[],
  witness: readonly Position[],
  costs: ArcScores,
): Stay[] {
  const groups = new Groups(tree, tops)
  for (const word of witness) groups.absorb(word)
  let best = { cost: -Infinity, stays: [] as Stay[] }
  for (;;) {
    const escape = groups.cheapestEscape(costs)
    if (escape.cost > best.cost) best = { cost: escape.cost, stays: groups.stays() }
    if (!escape.isIdle || process.env.NOLIFT) return best.stays
    groups.absorb(escape.head)
  }
}
