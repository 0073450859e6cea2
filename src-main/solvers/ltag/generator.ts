import { admits, type Grammar, type Node, type Tree } from '#shared/grammar/grammar.ts'

export interface Generated {
  /** Shortest first. */
  readonly sentences: readonly string[]
  /** Whether these are all of that length or less. */
  readonly isComplete: boolean
}

/** The recursion goes as deep as the sentences are long. */
export const MOST_GENERATED_WORDS = 30

// A string is a run of words, each followed by END, with FOOT where an auxiliary tree's foot is. Neither can be in a word.
const END = '\n'
const FOOT = '\0'

/** Up to `most` sentences of `leastWords` to `mostWords` words, from the lexicon; defaults give none, since they have no words. */
export function generate(grammar: Grammar, mostWords: number, most: number, leastWords = 1): Generated {
  const generator = new Generator(grammar, most + 1)
  const starts = grammar.trees.filter((tree) => grammar.canStart(tree))
  const sentences: string[] = []
  for (let length = leastWords; length <= mostWords && sentences.length <= most; length++) {
    for (const words of generator.ofTrees(starts, length)) sentences.push(words.split(END).join(' ').trimEnd())
  }
  return { sentences: sentences.slice(0, most), isComplete: sentences.length <= most }
}

/** The strings of each node by their length. Each set is cut off at `most`, which leaves at least that many above it. */
class Generator {
  readonly #grammar: Grammar
  readonly #most: number
  readonly #anchors = new Map<Tree, string[]>()
  readonly #memory = new Map<string, string[]>()

  constructor(grammar: Grammar, most: number) {
    this.#grammar = grammar
    this.#most = most
    for (const tree of grammar.trees) this.#anchors.set(tree, [])
    for (const [form, candidates] of grammar.lexicon)
      for (const { tree } of candidates) this.#anchors.get(tree)?.push(form + END)
  }

  ofTrees(trees: readonly Tree[], length: number): string[] {
    return this.#mixed(trees.map((tree) => this.#top(tree, tree.root, length)))
  }

  #top(tree: Tree, node: Node, length: number): string[] {
    if (length < leastLength(node)) return []
    return this.#remembered(`${node.id} ${length}`, () => {
      if (node.kind === 'site') return this.#guests(node, length)
      if (node.kind !== 'inner')
        return length > leastLength(node) ? [] : leafStrings(node, this.#anchors.get(tree) ?? [])
      const options = [node.obligatory ? [] : this.#children(tree, node, 0, length)]
      for (let added = 1; added <= length - leastLength(node); added++) {
        const inner = this.#children(tree, node, 0, length - added)
        if (inner.length > 0) options.push(this.#pairs(this.#guests(node, added), inner, adjoin))
      }
      return this.#mixed(options)
    })
  }

  #guests(node: Node, length: number): string[] {
    const key = `guests ${node.allowed ? node.id : `${node.kind} ${node.label}`} ${length}`
    return this.#remembered(key, () =>
      this.ofTrees(
        this.#grammar.trees.filter((tree) => admits(node, tree)),
        length,
      ),
    )
  }

  /** The strings of a node's children from `first` on. */
  #children(tree: Tree, node: Node, first: number, length: number): string[] {
    if (first === node.children.length - 1) return this.#top(tree, node.children[first], length)
    return this.#remembered(`${node.id} ${first} ${length}`, () => {
      const reserved = node.children.slice(first + 1).reduce((sum, child) => sum + leastLength(child), 0)
      const options: string[][] = []
      for (let own = leastLength(node.children[first]); own <= length - reserved; own++) {
        const lefts = this.#top(tree, node.children[first], own)
        if (lefts.length > 0)
          options.push(
            this.#pairs(lefts, this.#children(tree, node, first + 1, length - own), (left, right) => left + right),
          )
      }
      return this.#mixed(options)
    })
  }

  /** By diagonals, so that a set that is cut off still varies in both parts. */
  #pairs(
    firsts: readonly string[],
    seconds: readonly string[],
    join: (first: string, second: string) => string,
  ): string[] {
    const joined = new Set<string>()
    for (let sum = 0; sum < firsts.length + seconds.length && joined.size < this.#most; sum++) {
      for (let at = Math.max(0, sum - seconds.length + 1); at <= sum && at < firsts.length; at++)
        joined.add(join(firsts[at], seconds[sum - at]))
    }
    return [...joined].slice(0, this.#most)
  }

  /** Takes from each in turn, so that a set that is cut off still shows every construction. */
  #mixed(options: readonly (readonly string[])[]): string[] {
    const mixed = new Set<string>()
    const longest = options.reduce((most, { length }) => Math.max(most, length), 0)
    for (let at = 0; at < longest && mixed.size < this.#most; at++)
      for (const option of options) if (at < option.length) mixed.add(option[at])
    return [...mixed].slice(0, this.#most)
  }

  #remembered(key: string, compute: () => string[]): string[] {
    const strings = this.#memory.get(key) ?? compute()
    this.#memory.set(key, strings)
    return strings
  }
}

/** Every tree has an anchor, so what goes into a tree is shorter than the tree, and the recursion ends. */
function leastLength(node: Node): number {
  if (node.kind === 'inner') return node.children.reduce((sum, child) => sum + leastLength(child), 0)
  return node.kind === 'empty' || node.kind === 'foot' ? 0 : 1
}

function leafStrings({ kind, label }: Node, anchors: string[]): string[] {
  return kind === 'anchor' ? anchors : [kind === 'fixed' ? label + END : kind === 'foot' ? FOOT : '']
}

function adjoin(auxiliary: string, inner: string): string {
  return auxiliary.replace(FOOT, () => inner)
}
