import { isBlank } from '../treebank/sentence.ts'
import { ANY_TAG, listsOf, treesOf, type Entry, type GrammarSource } from './declarations.ts'
import {
  childAddress,
  childrenOf,
  isAuxiliary,
  namesAllowedAt,
  ROOT_ADDRESS,
  type Address,
  type InnerNode,
  type TreeNode,
} from './elementary-tree.ts'

/** A node with its names resolved, ready for parsing. */
export interface Node {
  /** Its index among all the grammar's nodes. */
  readonly id: number
  readonly kind: TreeNode['kind']
  /** A fixed word's is the word. */
  readonly label: string
  readonly address: Address
  readonly children: readonly Node[]
  /** The ids of the only trees that may substitute or adjoin here. */
  readonly allowed: ReadonlySet<number> | undefined
  readonly obligatory: boolean
  readonly hasAnchor: boolean
  readonly hasFoot: boolean
}

export interface Tree {
  readonly id: number
  readonly name: string
  readonly written: InnerNode
  readonly root: Node
  readonly nodes: readonly Node[]
  readonly isAuxiliary: boolean
  readonly weight: number
}

/** A tree that a word can anchor, with the weights of the tree and of the word's entry added up. */
export interface Candidate {
  readonly tree: Tree
  readonly weight: number
}

export interface Word {
  readonly form: string
  /** Its UPOS and XPOS, where they are known. */
  readonly tags?: readonly string[]
}

const DEFAULT_START = 'S'

/** A grammar with its names resolved. Names that stand for nothing are passed over; `checkGrammar` reports them. */
export class Grammar {
  readonly trees: readonly Tree[]
  readonly nodes: readonly Node[]
  readonly startLabels: ReadonlySet<string>
  readonly lexicon: ReadonlyMap<string, readonly Candidate[]>
  readonly defaults: ReadonlyMap<string, readonly Candidate[]>
  /** For each tree or family, the ids of its trees, with the weights on the way to them. */
  readonly #members = new Map<string, Map<number, number>>()

  constructor(source: GrammarSource) {
    const written = treesOf(source)
    written.forEach(({ name }, id) => this.#members.has(name.text) || this.#members.set(name.text, new Map([[id, 0]])))
    this.#resolveFamilies(source)

    const nodes: Node[] = []
    this.trees = written.map(({ name, root }, id) => {
      const first = nodes.length
      const compiled = this.#compile(root, ROOT_ADDRESS, nodes)
      return {
        id,
        name: name.text,
        written: root,
        root: compiled,
        nodes: nodes.slice(first),
        isAuxiliary: isAuxiliary(root),
        weight: name.weight,
      }
    })
    this.nodes = nodes
    const labels = source.declarations.flatMap((declaration) =>
      declaration.kind === 'start' ? declaration.labels : [],
    )
    this.startLabels = new Set(labels.length > 0 ? labels.map(({ text }) => text) : [DEFAULT_START])
    this.lexicon = this.#candidatesByName(source, 'word')
    this.defaults = this.#candidatesByName(source, 'default')
  }

  isKnown(name: string): boolean {
    return this.#members.has(name)
  }

  /** The trees that a tree's or family's name stands for. */
  treesNamed(name: string): Tree[] {
    return [...(this.#members.get(name)?.keys() ?? [])].map((id) => this.trees[id])
  }

  /** A word's own entry; else that of its lower case; else the defaults for its tags, or all defaults if it has none. */
  candidatesFor({ form, tags = [] }: Word): readonly Candidate[] {
    const listed = this.lexicon.get(form) ?? this.lexicon.get(form.toLowerCase())
    if (listed !== undefined) return listed
    const known = tags.filter((tag) => !isBlank(tag))
    const keys = known.length > 0 ? [...known, ANY_TAG] : [...this.defaults.keys()]
    const candidates = keys.flatMap((tag) => this.defaults.get(tag) ?? [])
    return candidates.filter(({ tree }, index) => candidates.findIndex((other) => other.tree === tree) === index)
  }

  canStart(tree: Tree): boolean {
    return !tree.isAuxiliary && this.startLabels.has(tree.root.label)
  }

  /** Families may hold families, in any order and even in circles, so they grow until nothing is added. */
  #resolveFamilies(source: GrammarSource): void {
    const treeNames = new Set(this.#members.keys())
    const families = listsOf(source, 'family').filter(({ name }) => !treeNames.has(name.text))
    for (const { name } of families) this.#members.set(name.text, new Map())
    for (let added = Infinity; added > 0;) {
      added = families.reduce(
        (sum, { name, entries }) =>
          sum + this.#gather(entries, this.#members.get(name.text) ?? new Map<number, number>()),
        0,
      )
    }
  }

  /** Adds the trees of some entries, and returns how many were new. A tree that comes twice keeps its first weight. */
  #gather(entries: readonly Entry[], into: Map<number, number>): number {
    const before = into.size
    for (const entry of entries) {
      for (const [id, weight] of this.#members.get(entry.text) ?? [])
        if (!into.has(id)) into.set(id, entry.weight + weight)
    }
    return into.size - before
  }

  #candidatesByName(source: GrammarSource, kind: 'word' | 'default'): Map<string, Candidate[]> {
    const weights = new Map<string, Map<number, number>>()
    for (const { name, entries } of listsOf(source, kind)) {
      const own = weights.get(name.text) ?? new Map<number, number>()
      weights.set(name.text, own)
      this.#gather(entries, own)
    }
    const candidateOf = ([id, weight]: [number, number]): Candidate => ({
      tree: this.trees[id],
      weight: weight + this.trees[id].weight,
    })
    return new Map([...weights].map(([name, own]) => [name, [...own].map(candidateOf)]))
  }

  /** Appends the nodes of a subtree to `all`, each after its children. */
  #compile(written: TreeNode, address: Address, all: Node[]): Node {
    const children = childrenOf(written).map((child, index) => this.#compile(child, childAddress(address, index), all))
    const names = namesAllowedAt(written)
    const node: Node = {
      id: all.length,
      kind: written.kind,
      label: 'label' in written ? written.label : written.kind === 'fixed' ? written.word : '',
      address,
      children,
      allowed: names && new Set(names.flatMap((name) => [...(this.#members.get(name)?.keys() ?? [])])),
      obligatory: written.kind === 'inner' && written.adjunction?.obligatory === true,
      hasAnchor: written.kind === 'anchor' || children.some(({ hasAnchor }) => hasAnchor),
      hasFoot: written.kind === 'foot' || children.some(({ hasFoot }) => hasFoot),
    }
    all.push(node)
    return node
  }
}

/** Whether a tree is of the kind and label that a node takes, constraints aside. */
export function matches(node: Node, tree: Tree): boolean {
  return node.label === tree.root.label && node.kind === (tree.isAuxiliary ? 'inner' : 'site')
}

/** Whether a tree may substitute or adjoin at a node. */
export function admits(node: Node, tree: Tree): boolean {
  return matches(node, tree) && (node.allowed?.has(tree.id) ?? true)
}

/** A fixed word also matches its capitalized form, as a word in the lexicon does. */
export function spells(node: Node, form: string): boolean {
  return node.kind === 'fixed' && (node.label === form || node.label === form.toLowerCase())
}
