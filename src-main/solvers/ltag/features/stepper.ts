import { indexIn } from '#shared/grammar/feature-cells.ts'
import { coanchorWords, type Lexical } from '#shared/grammar/features.ts'
import { nodeAbove, type Grammar, type Word } from '#shared/grammar/grammar.ts'
import type { Packed } from './heap.ts'
import { PackedGrammar } from './packed-grammar.ts'
import type { Frame, Scope, Step } from './plan.ts'

/**
 * What the rest of a derivation can still see of a part of it, under one of the word's readings. For a part of a tree,
 * `packed` has the root's top, the foot's bottom, and the top and bottom of each open node outside its scope. For a
 * finished tree it has just the first two, and the reading is 0.
 */
export interface View {
  readonly id: number
  readonly reading: number
  readonly packed: Packed
}

export interface Outcome {
  readonly view: View
  readonly clashes: number
  readonly reading: number
  /** What a co-anchor, or the start line, brought. */
  readonly brought: Lexical | undefined
}

/** `forgiving` goes on after a clash and counts them. `off` only sees to it that co-anchors come from one entry. */
export type Strictness = 'strict' | 'forgiving' | 'off'

interface Base {
  readonly packed: Packed
  readonly clashes: number
}

const NO_OUTCOMES: readonly Outcome[] = []
const NOTHING_BROUGHT = [undefined]

/** Carries out a step on the views of its tails. */
export class Stepper {
  readonly #grammar: Grammar
  readonly #words: readonly Word[]
  readonly #strictness: Strictness
  readonly #packed: PackedGrammar
  readonly #views: Map<Packed, View>[] = []
  #viewCount = 0
  /** By frame and reading. A reading that cannot be used, or is no different from an earlier one, has none. */
  readonly #bases: (readonly (Base | undefined)[] | undefined)[] = []

  constructor(grammar: Grammar, words: readonly Word[], strictness: Strictness) {
    this.#grammar = grammar
    this.#words = words
    this.#strictness = strictness
    this.#packed = PackedGrammar.of(grammar)
  }

  /** A tail that has settled nothing has no view. */
  apply(step: Step, first: View | undefined, second: View | undefined): readonly Outcome[] {
    const part = first ?? (step.second && second)
    if (part === undefined) {
      const bases = this.#basesOf(step.scope.frame)
      return bases.flatMap((base, reading) => (base ? this.#applyWith(step, reading, first, second) : []))
    }
    return step.second && second?.reading !== part.reading
      ? NO_OUTCOMES
      : this.#applyWith(step, part.reading, first, second)
  }

  #applyWith(step: Step, reading: number, first: View | undefined, second: View | undefined): Outcome[] {
    const outcomes: Outcome[] = []
    for (const brought of this.#broughtBy(step, reading)) {
      const { packed, clashes } =
        this.#strictness === 'off' ? { packed: '', clashes: 0 } : this.#unify(step, reading, first, second, brought)
      if (clashes === 0 || this.#strictness === 'forgiving')
        outcomes.push({ view: this.#viewOf(step.end ? 0 : reading, packed), clashes, reading, brought })
    }
    return outcomes
  }

  #broughtBy({ scope: { frame }, attachment, end }: Step, reading: number): readonly (Lexical | undefined)[] {
    const { tree, readings } = frame.candidate
    if (end === 'start') return this.#grammar.startFeatures(tree)
    if (attachment === undefined || frame.open[attachment.index].kind !== 'coanchor') return NOTHING_BROUGHT
    const { form } = this.#words[attachment.word - 1]
    return this.#grammar.lexicon.coanchorings(readings[reading], frame.open[attachment.index], form)
  }

  #unify(step: Step, reading: number, first: View | undefined, second: View | undefined, brought?: Lexical): Base {
    const { heap } = this.#packed
    const { scope, attachment, end } = step
    const base = this.#basesOf(scope.frame)[reading] ?? { packed: '', clashes: 0 }
    const lexical = brought && this.#packed.ownFeatures(brought)
    heap.clear()
    heap.clashes = (lexical?.clashes ?? 0) + ((step.first ?? step.second) ? 0 : base.clashes)

    // Two parts may share a value that neither sees any more; the base still has it.
    const [part, view] = step.first ? [step.first, first] : [step.second, second]
    const isJoin = step.first !== undefined && step.second !== undefined
    const own = part && view && !isJoin ? part : undefined
    const cells = heap.unpack(own && view ? view.packed : base.packed)
    if (isJoin && first && second) {
      this.#absorb(cells, step.first, first)
      this.#absorb(cells, step.second, second)
    }
    const portOf = (index: number): number => 2 + 2 * (own && index >= own.to ? index - own.to + own.from : index)

    for (let index = scope.from; index < scope.to; index++) {
      if (index !== attachment?.index && !covers(step.first, index) && !covers(step.second, index))
        heap.unify(cells[portOf(index)], cells[portOf(index) + 1])
    }
    const added = heap.unpack(lexical?.packed ?? (attachment && second?.packed) ?? '')
    if (added.length > 0) {
      const port = attachment ? portOf(attachment.index) : 0
      heap.unify(cells[port], added[0])
      heap.unify(cells[attachment ? port + 1 : 0], added[1])
    }
    if (end === 'start' || (heap.clashes > 0 && this.#strictness === 'strict'))
      return { packed: '', clashes: heap.clashes }
    cells.splice(2 + 2 * scope.from, 2 * (scope.to - scope.from - (own ? own.to - own.from : 0)))
    return { packed: heap.pack(cells), clashes: heap.clashes }
  }

  #absorb(cells: readonly number[], { from, to }: Scope, { packed }: View): void {
    const { heap } = this.#packed
    const seen = heap.unpack(packed)
    for (let port = 0; port < seen.length; port++)
      heap.unify(cells[port < 2 + 2 * from ? port : port + 2 * (to - from)], seen[port])
  }

  #basesOf(frame: Frame): readonly (Base | undefined)[] {
    return (this.#bases[frame.id] ??= this.#makeBases(frame))
  }

  #makeBases({ candidate: { tree, readings }, open }: Frame): (Base | undefined)[] {
    const { heap } = this.#packed
    const foot = tree.nodes.findIndex(({ kind }) => kind === 'foot')
    const root = 2 * indexIn(tree, tree.root)
    // A co-anchor's features go to the node above it.
    const hosts = open.map((node) => 2 * indexIn(tree, node.kind === 'coanchor' ? nodeAbove(tree, node) : node))
    const ports = [root, foot < 0 ? root : 2 * foot, ...hosts.flatMap((port) => [port, port + 1])]
    const seen = new Set<string>()
    return readings.map((reading) => {
      let base = { packed: '', clashes: 0 }
      if (this.#strictness !== 'off') {
        const cells = this.#packed.instantiate(tree, reading)
        tree.nodes.forEach((node, index) => open.includes(node) || heap.unify(cells[2 * index], cells[2 * index + 1]))
        if (heap.clashes > 0 && this.#strictness === 'strict') return undefined
        base = { packed: heap.pack(ports.map((port) => cells[port])), clashes: heap.clashes }
      }
      const words = open.flatMap(({ kind, name }) => (kind === 'coanchor' ? [coanchorWords(reading, name)] : []))
      const key = `${JSON.stringify(words)} ${base.clashes} ${base.packed}`
      if (seen.has(key)) return undefined
      seen.add(key)
      return base
    })
  }

  #viewOf(reading: number, packed: Packed): View {
    const views = (this.#views[reading] ??= new Map<Packed, View>())
    let view = views.get(packed)
    if (view === undefined) views.set(packed, (view = { id: this.#viewCount++, reading, packed }))
    return view
  }
}

function covers(scope: Scope | undefined, index: number): boolean {
  return scope !== undefined && scope.from <= index && index < scope.to
}
