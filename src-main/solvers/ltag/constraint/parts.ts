import { isWordLeaf, type Node } from '#shared/grammar/grammar.ts'

/** The nodes that take the same trees. */
export interface Place {
  readonly id: number
  /** The shelf that those trees are on. */
  readonly key: string
  readonly node: Node
}

/** A node with all that is under it. The trees of a grammar differ little, so they share most of their parts. */
export interface Part {
  /** The numbers after it, one for each child, stand for its children from that one on. */
  readonly id: number
  /** Any of the nodes that it stands for. */
  readonly node: Node
  readonly place: Place
  readonly children: readonly Part[]
  /** The like nodes straight under it, from the lowest up. None of them needs an adjunction. */
  readonly stack: readonly Part[]
}

export function shelfKey(label: string, isAuxiliary: boolean): string {
  return `${isAuxiliary ? '*' : '!'}${label}`
}

/** Gives equal nodes, features aside, the same part. */
export class Parts {
  readonly #places = new Map<string, Place>()
  readonly #parts = new Map<string, Part>()
  #nextId = 0

  of(node: Node): Part {
    const place = this.#placeOf(node)
    const children = node.children.map((child) => this.of(child))
    // Which words a leaf spells depends on its tree's entries.
    const name = isWordLeaf(node)
      ? String(node.id)
      : [node.kind, place.id, node.obligatory, ...children.map(({ id }) => id)].join()
    const known = this.#parts.get(name)
    if (known !== undefined) return known
    const [only] = children
    const isStacked = children.length === 1 && only.place === place && !only.node.obligatory
    const part = { id: this.#nextId, node, place, children, stack: isStacked ? [...only.stack, only] : [] }
    this.#nextId += 1 + children.length
    this.#parts.set(name, part)
    return part
  }

  #placeOf(node: Node): Place {
    const key = shelfKey(node.label, node.kind === 'inner')
    const name = `${node.allowed ? [...node.allowed].join() : 'any'} ${node.kind} ${key}`
    const place = this.#places.get(name) ?? { id: this.#places.size, key, node }
    this.#places.set(name, place)
    return place
  }
}
