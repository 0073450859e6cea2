import { admits, type Grammar, type Node, type Tree, type Word } from '#shared/grammar/grammar.ts'
import type { Position } from '#shared/treebank/sentence.ts'
import type { Slot } from '../slots.ts'
import { TreeIndex, type Foot } from './tree-index.ts'

/** A word's dependents are looked at on their own once this many of its trees have failed. */
const PATIENCE = 2

const MOST_SUBTREES = 200_000

type Answers = Map<string, boolean>

interface Subtree {
  readonly id: number
  readonly answers: Answers
}

/** Some words of a sentence, with the slots that they make among themselves. */
export interface Scene {
  /** By word of the scene, from 1: its position in the sentence. */
  readonly positions: readonly Position[]
  readonly slots: readonly (readonly Slot[])[]
  /** Whether a word may have further dependents outside the scene, which could fill its sites and adjoin where it must. */
  isOpen(word: Position): boolean
}

/**
 * The labeler's question, answered yes or no. It works from the top down and stops at the first tree that fits, so a
 * grammar with hundreds of trees a word costs little more than one with a few. Features are not looked at.
 */
export class Recognizer {
  readonly grammar: Grammar
  readonly #index: TreeIndex
  readonly #words: readonly Word[]
  readonly #shelves: ReturnType<TreeIndex['shelvesOf']>[]
  readonly #allows: (word: Position, tree: Tree) => boolean
  readonly #subtrees = new Map<string, Subtree>()
  #scenes = 0

  /** `allows` can withhold some of a word's trees. */
  constructor(grammar: Grammar, words: readonly Word[], allows: (word: Position, tree: Tree) => boolean = () => true) {
    this.#index = TreeIndex.of(grammar)
    this.grammar = grammar
    this.#words = words
    this.#shelves = words.map((word) => this.#index.shelvesOf(word))
    this.#allows = allows
  }

  /** Whether the scene's top word can be built; with `mustStart`, as the start of a sentence. */
  builds(scene: Scene, top: Position, mustStart: boolean): boolean {
    const known = this.#answersFor(scene, top)
    const anyFits = (word: Position, foot: Foot, key: string | undefined, passes: (tree: Tree) => boolean): boolean => {
      const position = scene.positions[word]
      let misses = 0
      for (const shelf of this.#shelves[position - 1]) {
        for (const tree of shelf.get(key) ?? []) {
          if (passes(tree) && this.#allows(position, tree) && this.#fits(scene, word, tree, foot, takes)) return true
          // Or a failure far below would have every tree tried at every word above it.
          if (++misses === PATIENCE && !scene.slots[word].every((slot) => slot.word === word || isUsable(slot)))
            return false
        }
      }
      return false
    }
    const remembered = (word: Position, question: string, find: () => boolean): boolean => {
      const answer = known[word].get(question) ?? find()
      known[word].set(question, answer)
      return answer
    }
    const isUsable = ({ kind, word }: Slot): boolean =>
      remembered(word, 'usable', () =>
        kind === 'whole'
          ? (scene.slots[word].length === 1 && this.#mayBeLeaf(scene.positions[word])) ||
            anyFits(word, 'free', undefined, () => true)
          : anyFits(word, 'gap', undefined, ({ isAuxiliary }) => isAuxiliary),
      )
    const takes = (node: Node, word: Position, foot: Foot): boolean => {
      const { key, questions } = this.#index.placeOf(node)
      return (
        known[word].get(questions[foot]) ??
        remembered(word, questions[foot], () => anyFits(word, foot, key, (tree) => admits(node, tree)))
      )
    }
    return mustStart
      ? anyFits(top, 'free', undefined, (tree) => this.grammar.canStart(tree))
      : isUsable({ kind: 'whole', word: top })
  }

  /** By word, what is known of its subtree. A search asks about many scenes that differ little, so from the second they share that. */
  #answersFor(scene: Scene, top: Position): Answers[] {
    if (this.#scenes++ === 0) return scene.slots.map(() => new Map<string, boolean>())
    if (this.#subtrees.size > MOST_SUBTREES) this.#subtrees.clear()
    const subtrees: Subtree[] = []
    const visit = (word: Position): Subtree => {
      let key = `${scene.positions[word]}${scene.isOpen(word) ? '+' : ' '}`
      for (const slot of scene.slots[word])
        key += slot.word === word || slot.kind === 'closing' ? slot.kind[0] : `${slot.kind[0]}${visit(slot.word).id}`
      const subtree = this.#subtrees.get(key) ?? { id: this.#subtrees.size, answers: new Map<string, boolean>() }
      this.#subtrees.set(key, subtree)
      return (subtrees[word] = subtree)
    }
    visit(top)
    return subtrees.map(({ answers }) => answers)
  }

  #mayBeLeaf(position: Position): boolean {
    const { form } = this.#words[position - 1]
    return (
      this.#index.hasWordLeaves &&
      this.#words.some((word) =>
        this.grammar
          .candidatesFor(word)
          .some((own) => own.tree.nodes.some((node) => this.grammar.spells(own, node, form))),
      )
    )
  }

  #spells(head: Position, tree: Tree, node: Node, position: Position): boolean {
    const candidate = this.grammar.candidatesFor(this.#words[head - 1]).find((own) => own.tree === tree)
    return candidate !== undefined && this.grammar.spells(candidate, node, this.#words[position - 1].form)
  }

  #fits(
    scene: Scene,
    word: Position,
    tree: Tree,
    foot: Foot,
    takes: (node: Node, word: Position, foot: Foot) => boolean,
  ): boolean {
    const slots = scene.slots[word]
    const isOpen = scene.isOpen(word)
    const anchor = slots.findIndex(({ kind }) => kind === 'anchor')
    const { before, after, footIsBefore } = this.#index.outlineOf(tree)
    if (foot === (footIsBefore ? 'last' : 'first')) return false
    if (!isOpen && (before > anchor || after >= slots.length - anchor)) return false
    const width = slots.length + 1
    const failed = new Set<number>()

    /** Whether a node covers the slots from `start` up to `end`. */
    const covers = (node: Node, start: number, end: number): boolean => {
      if (node.hasAnchor !== (start <= anchor && anchor < end)) return false
      if (node.kind !== 'inner') return leafCovers(node, start, end)
      const key = 2 * (((node.id - tree.nodes[0].id) * width + start) * width + end)
      if (failed.has(key)) return false
      if (start < end && node.allowed?.size !== 0 && adjoins(node, start, end)) return true
      if ((!node.obligatory || isOpen) && follow(node, 0, start, end)) return true
      failed.add(key)
      return false
    }

    const adjoins = (node: Node, start: number, end: number): boolean => {
      const [first, last] = [slots[start], slots[end - 1]]
      if (first.kind === 'opening' && last.kind === 'closing' && first.word === last.word)
        return takes(node, first.word, 'gap') && follow(node, 0, start + 1, end - 1)
      // Around a node that covers no words, a modifier's foot can be in its midst.
      if (end === start + 1 && first.kind === 'whole' && (!node.hasFoot || foot === 'free'))
        return follow(node, 0, start, start) && takes(node, first.word, 'free')
      return (
        (last.kind === 'whole' && takes(node, last.word, 'first') && follow(node, 0, start, end - 1)) ||
        (first.kind === 'whole' && takes(node, first.word, 'last') && follow(node, 0, start + 1, end))
      )
    }

    /** The same for a node's children from one of them on. */
    const follow = (node: Node, index: number, start: number, end: number): boolean => {
      const child = node.children[index]
      if (index === node.children.length - 1) return covers(child, start, end)
      const key = 2 * (((child.id - tree.nodes[0].id) * width + start) * width + end) + 1
      if (failed.has(key)) return false
      const most = child.kind === 'inner' ? end : Math.min(end, start + 1)
      for (let middle = most; middle >= start; middle--) {
        if (child.kind !== 'inner' && !covers(child, start, middle)) continue
        if (follow(node, index + 1, middle, end) && covers(child, start, middle)) return true
      }
      failed.add(key)
      return false
    }

    const leafCovers = (node: Node, start: number, end: number): boolean => {
      if (node.kind === 'foot' && foot !== 'gap')
        return start === end && (foot === 'free' || start === (foot === 'first' ? 0 : slots.length))
      if (start === end) return node.kind === 'empty' || (isOpen && node.kind !== 'foot')
      const { kind, word: dependent } = slots[start]
      if (end > start + 1 || node.kind === 'empty') return false
      if (node.kind === 'anchor' || node.kind === 'foot') return kind === (node.kind === 'foot' ? 'gap' : 'anchor')
      if (kind !== 'whole') return false
      if (node.kind === 'site') return takes(node, dependent, 'free')
      return (
        scene.slots[dependent].length === 1 &&
        this.#spells(scene.positions[word], tree, node, scene.positions[dependent])
      )
    }
    return covers(tree.root, 0, slots.length)
  }
}
