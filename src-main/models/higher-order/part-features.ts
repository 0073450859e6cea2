import { z } from 'zod'
import type { PartScorer } from '#main/solvers/dependency/higher-order/parts.ts'
import { mix } from '../linear/hashing.ts'
import { newInts } from '../linear/ints.ts'
import type { Learner } from '../linear/learner.ts'
import { Templates, type Atoms } from '../linear/templates.ts'
import type { Weights } from '../linear/weights.ts'
import { bandOf, directionSlot } from '../parser/arc-window.ts'

/** Templates over three or four words, written with `|` between them. A kind of part that has none is not scored. */
export const partTemplatesSchema = z.object({
  sibling: z.array(z.string()),
  grandparent: z.array(z.string()),
  grandSibling: z.array(z.string()),
})
export type WrittenPartTemplates = z.infer<typeof partTemplatesSchema>
type Kind = keyof WrittenPartTemplates
export type PartTemplates = Record<Kind, readonly Templates[]>

const ROLE_COUNTS = { sibling: 3, grandparent: 3, grandSibling: 4 }

export function partTemplates(written: WrittenPartTemplates): PartTemplates {
  const rolesOf = (kind: Kind): Templates[] =>
    Array.from(
      { length: written[kind].length > 0 ? ROLE_COUNTS[kind] : 0 },
      (_, role) =>
        new Templates(
          written[kind].map((template) => template.split('|')[role]),
          `${kind} ${role}`,
        ),
    )
  return { sibling: rolesOf('sibling'), grandparent: rolesOf('grandparent'), grandSibling: rolesOf('grandSibling') }
}

/** One kind's features in one sentence. As with arcs, a feature is the sum of what each of its words brings. */
class Sums {
  readonly count: number
  readonly #roles: Int32Array[]
  readonly #features: Int32Array

  constructor(roles: readonly Templates[], atoms: Atoms) {
    const size = atoms.upos.length
    const count = (this.count = roles.at(0)?.count ?? 0)
    this.#features = newInts(count)
    // One more row stands for no word: the start or the end of a side.
    this.#roles = roles.map((templates, role) => {
      const rows = newInts((size + 1) * count)
      rows.set(templates.apply(atoms, size))
      for (let index = 0; index < count; index++) rows[size * count + index] = mix(role, index)
      return rows
    })
  }

  /** The buffer is used again by the next call. */
  of(first: number, second: number, third: number, fourth = -1): Int32Array {
    const { count } = this
    const features = this.#features
    const a = this.#roles[0]
    const b = this.#roles[1]
    const c = this.#roles[2]
    for (let index = 0; index < count; index++)
      features[index] = a[first * count + index] + b[second * count + index] + c[third * count + index]
    for (let index = 0; fourth >= 0 && index < count; index++) features[index] += this.#roles[3][fourth * count + index]
    return features
  }
}

/** Does something with a part's features at two slots of their windows: one for its directions, and one with a length too. */
type Use = (features: Int32Array, slot: number, finerSlot: number) => number

/** The features of a sentence's sibling, grandparent and grand-sibling parts. */
export class PartFeatures {
  readonly #size: number
  readonly #sums: Record<Kind, Sums>

  constructor({ sibling, grandparent, grandSibling }: PartTemplates, atoms: Atoms) {
    this.#size = atoms.upos.length
    this.#sums = {
      sibling: new Sums(sibling, atoms),
      grandparent: new Sums(grandparent, atoms),
      grandSibling: new Sums(grandSibling, atoms),
    }
  }

  scorer({ mask, values, scale }: Weights): PartScorer {
    return this.#using((features, slot, finerSlot) => {
      let score = 0
      for (let index = 0; index < features.length; index++) score += values[(features[index] & mask) + slot]
      for (let index = 0; index < features.length; index++) score += values[(features[index] & mask) + finerSlot]
      return score * scale
    })
  }

  /** Each part that this is asked to score is nudged instead. */
  nudger(learner: Learner, amount: number): PartScorer {
    return this.#using((features, slot, finerSlot) => {
      for (const feature of features) {
        learner.nudge(feature, slot, amount)
        learner.nudge(feature, finerSlot, amount)
      }
      return 0
    })
  }

  #using(use: Use): PartScorer {
    const { sibling, grandparent, grandSibling } = this.#sums
    const none = this.#size
    const scorer: PartScorer = {
      sibling: (head, inner, dependent) => {
        const isEnd = dependent < 0 || dependent === none
        const slot = directionSlot(head, dependent)
        const band = isEnd ? Math.max(1, bandOf(head, inner)) : bandOf(inner, dependent)
        return use(sibling.of(head, inner === head ? none : inner, isEnd ? none : dependent), slot, slot + band)
      },
    }
    if (grandparent.count > 0) {
      scorer.grandparent = (top, head, dependent) => {
        const slot = orderOf(top, head, dependent)
        return use(
          grandparent.of(top, head, dependent),
          slot,
          slot + (slot < PASSING ? nearness(top, head, dependent) : 0),
        )
      }
    }
    if (grandSibling.count > 0) {
      scorer.grandSibling = (top, head, inner, dependent) => {
        const slot = orderOf(top, head, dependent)
        return use(
          grandSibling.of(top, head, inner === head ? none : inner, dependent),
          slot,
          slot + (slot < PASSING ? nearness(top, head, dependent) : 0),
        )
      }
    }
    return scorer
  }
}

/** The slot of a dependent that lies beyond its grandparent, which no projective tree has. */
const PASSING = 16
export const PART_WINDOW = PASSING + 1

function orderOf(top: number, head: number, dependent: number): number {
  if (top < head ? dependent < top : dependent > top) return PASSING
  return (top < head ? 0 : 8) + (head < dependent ? 0 : 4)
}

/** From 1 to 3: how far the grandparent is from the nearer of the other two. */
function nearness(top: number, head: number, dependent: number): number {
  const distance = Math.min(Math.abs(top - head), Math.abs(top - dependent))
  return distance === 1 ? 1 : distance <= 4 ? 2 : 3
}
