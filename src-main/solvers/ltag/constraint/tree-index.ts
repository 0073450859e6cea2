import type { ListDeclaration } from '#shared/grammar/declarations.ts'
import { isWordLeaf, type Grammar, type Node, type Tree, type Word } from '#shared/grammar/grammar.ts'
import { groupedBy } from '#shared/sequences.ts'

/** The trees of one line of the lexicon, by the kind of node that they go to, and under `undefined` all of them. */
type Shelf = ReadonlyMap<string | undefined, readonly Tree[]>

interface Outline {
  /** How many leaves on each side of the anchor need a word. */
  readonly before: number
  readonly after: number
  readonly footIsBefore: boolean
}

/** Where a word's foot must be among its slots: after them all, before them all, at its gap, or anywhere. */
export type Foot = 'last' | 'first' | 'gap' | 'free'

/** The shelf key of the trees that a node takes, and names for asking about them, which all like nodes share. */
interface Place {
  readonly key: string
  readonly questions: Readonly<Record<Foot, string>>
}

function keyOf(label: string, isAuxiliary: boolean): string {
  return `${isAuxiliary ? '*' : '!'}${label}`
}

const indexes = new WeakMap<Grammar, TreeIndex>()

/** Finds a word's trees without listing them all. Words that share a line of the lexicon share the work. */
export class TreeIndex {
  readonly hasWordLeaves: boolean
  /** The most levels that any tree has. */
  readonly height: number
  readonly #grammar: Grammar
  readonly #shelves = new Map<ListDeclaration, Shelf>()
  readonly #places: (Place | undefined)[]
  readonly #placesByName = new Map<string, Place>()
  readonly #outlines: readonly Outline[]

  static of(grammar: Grammar): TreeIndex {
    const index = indexes.get(grammar) ?? new TreeIndex(grammar)
    indexes.set(grammar, index)
    return index
  }

  private constructor(grammar: Grammar) {
    const needsWord = (node: Node): boolean => node.kind === 'site' || isWordLeaf(node)
    this.#grammar = grammar
    this.#places = grammar.nodes.map(() => undefined)
    this.hasWordLeaves = grammar.nodes.some(isWordLeaf)
    this.height = grammar.nodes.reduce((most, { address }) => Math.max(most, address.length / 2), 1)
    this.#outlines = grammar.trees.map(({ nodes }) => {
      const anchor = nodes.findIndex(({ kind }) => kind === 'anchor')
      const [before, after] = [nodes.slice(0, anchor), nodes.slice(anchor)].map((own) => own.filter(needsWord).length)
      return { before, after, footIsBefore: nodes.slice(0, anchor).some(({ kind }) => kind === 'foot') }
    })
  }

  placeOf(node: Node): Place {
    return (this.#places[node.id] ??= this.#place(node))
  }

  #place({ id, label, kind, allowed }: Node): Place {
    const key = keyOf(label, kind === 'inner')
    const name = allowed ? String(id) : key
    const questions = { last: `l${name}`, first: `f${name}`, gap: `g${name}`, free: `?${name}` }
    const place = this.#placesByName.get(name) ?? { key, questions }
    this.#placesByName.set(name, place)
    return place
  }

  outlineOf({ id }: Tree): Outline {
    return this.#outlines[id]
  }

  shelvesOf(word: Word): Shelf[] {
    return this.#grammar.lexicon.usesOf(word).map(({ list }) => this.#shelves.get(list) ?? this.#shelve(list))
  }

  #shelve(list: ListDeclaration): Shelf {
    const trees = this.#grammar.resolve(list.entries).map(([tree]) => tree)
    const shelf = groupedBy<string | undefined, Tree>(trees, ({ root, isAuxiliary }) => keyOf(root.label, isAuxiliary))
    this.#shelves.set(list, shelf.set(undefined, trees))
    return shelf
  }
}
