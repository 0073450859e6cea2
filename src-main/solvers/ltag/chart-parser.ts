import type { Piece } from '#shared/grammar/analysis.ts'
import { spells, type Candidate, type Grammar, type Node, type Tree, type Word } from '#shared/grammar/grammar.ts'
import type { Position } from '#shared/treebank/sentence.ts'
import { HypergraphBuilder, NO_LABEL, NO_NODE } from '../hypergraph/hypergraph.ts'
import { statesOf, type State } from './chart-states.ts'
import { ChoiceCodes, Forest } from './forest.ts'

/** A chart of this many steps takes up to about a gigabyte. */
export const MOST_STEPS = 4_000_000
/** Keeps the five numbers of an item's key within what a double holds exactly. */
export const MOST_CHART_WORDS = 250
const NO_FOOT = -1

export class ChartTooLarge extends Error {}

/**
 * Finished trees that a node can take as one: all of a word's with one root label, for nodes without a constraint, or
 * just `tree`, for those with one.
 */
interface Guest {
  readonly id: number
  readonly word: Position
  readonly label: string
  readonly tree: Tree | undefined
}

/** It covers the words between the fence posts `start` and `end`, of which those under its foot are still to come. */
interface Item {
  readonly of: State | Guest
  readonly start: number
  readonly footStart: number
  readonly footEnd: number
  readonly end: number
}

export interface ChartParse {
  readonly forest: Forest
  /** Every stretch of words that makes a finished tree. */
  readonly pieces: readonly Piece[]
}

/**
 * All derivations of a bare sentence, bottom up in the manner of CYK (Corro 2018, section 3.3.2). Items know their
 * anchor, so that derivations say which word goes where; that makes the worst case O(n⁸).
 */
export function parseWithChart(grammar: Grammar, words: readonly Word[], mostSteps = MOST_STEPS): ChartParse {
  return new Chart(grammar, words, mostSteps).fill()
}

class Chart {
  readonly #grammar: Grammar
  readonly #words: readonly Word[]
  readonly #mostSteps: number
  readonly #codes: ChoiceCodes
  readonly #builder = new HypergraphBuilder()
  /** An item's index is its node in the forest. Items are worked on in the order in which they are found. */
  readonly #items: Item[] = []
  readonly #itemByKey = new Map<number, number>()
  readonly #guests = new Map<string, Guest>()
  readonly #named: ReadonlySet<number>
  readonly #sites = new Map<string, { node: Node; state: State }[]>()
  /** By label and span: nodes that a tree could adjoin at, and auxiliary trees with their foot there. */
  readonly #meetings = new Map<string, Map<number, { hosts: number[]; guests: number[] }>>()
  readonly #starts: { item: number; word: Position; candidate: Candidate }[] = []
  readonly #pieces: Piece[] = []
  #ids = 0

  constructor(grammar: Grammar, words: readonly Word[], mostSteps: number) {
    this.#grammar = grammar
    this.#words = words
    this.#mostSteps = mostSteps
    this.#codes = new ChoiceCodes(grammar, words.length)
    this.#named = new Set(grammar.nodes.flatMap(({ allowed }) => [...(allowed ?? [])]))
  }

  fill(): ChartParse {
    this.#words.forEach((word, index) => {
      for (const candidate of this.#grammar.candidatesFor(word)) {
        if (!this.#hasFixedWords(candidate.tree)) continue
        for (const { node, state } of statesOf(index + 1, candidate, () => this.#ids++)) this.#scan(node, state)
      }
    })
    for (let item = 0; item < this.#items.length; item++) {
      const { of } = this.#items[item]
      if ('side' in of) this.#advance(item, of)
      else this.#offer(item, of)
    }
    const goal = this.#starts.length > 0 ? this.#builder.addNode() : NO_NODE
    for (const { item, word, candidate } of this.#starts) {
      this.#builder.addEdge(goal, item, NO_NODE, this.#codes.ofTree(word, candidate.tree), candidate.weight)
    }
    return { forest: new Forest(this.#builder.finish(goal), this.#codes), pieces: this.#pieces }
  }

  #hasFixedWords({ nodes }: Tree): boolean {
    return nodes.every((node) => node.kind !== 'fixed' || this.#words.some(({ form }) => spells(node, form)))
  }

  #scan(node: Node, state: State): void {
    const { length } = this.#words
    if (node.kind === 'site') {
      const sites = this.#sites.get(node.label) ?? []
      this.#sites.set(node.label, sites)
      sites.push({ node, state })
    }
    if (node.kind === 'anchor') this.#add(state, state.word - 1, NO_FOOT, NO_FOOT, state.word)
    for (let start = 0; start <= length; start++) {
      if (node.kind === 'empty') this.#add(state, start, NO_FOOT, NO_FOOT, start)
      if (node.kind === 'foot') for (let end = start; end <= length; end++) this.#add(state, start, start, end, end)
      if (start < length && spells(node, this.#words[start].form)) {
        this.#add(
          state,
          start,
          NO_FOOT,
          NO_FOOT,
          start + 1,
          NO_NODE,
          NO_NODE,
          this.#codes.ofAttachment(start + 1, state.word, node),
        )
      }
    }
  }

  #advance(item: number, state: State): void {
    const { start, footStart, footEnd, end } = this.#items[item]
    const { next } = state
    if (next === undefined) return
    if (next.kind === 'root') {
      this.#finishTree(item, state.word, next.candidate)
    } else if (next.kind === 'bottom') {
      if (!next.node.obligatory) this.#add(next.result, start, footStart, footEnd, end, item)
      if (next.node.allowed?.size === 0) return
      const { hosts, guests } = this.#meeting(next.node.label, start, end)
      hosts.push(item)
      for (const guest of guests) this.#adjoin(item, guest)
    } else {
      const joint = next.kind === 'first' ? end : start
      ;(state.waiting[joint] ??= []).push(item)
      for (const sister of next.sister.waiting[joint] ?? []) {
        const other = this.#items[sister]
        const [from, to] = [Math.min(start, other.start), Math.max(end, other.end)]
        this.#add(
          next.result,
          from,
          Math.max(footStart, other.footStart),
          Math.max(footEnd, other.footEnd),
          to,
          item,
          sister,
        )
      }
    }
  }

  #finishTree(item: number, word: Position, candidate: Candidate): void {
    const { start, footStart, footEnd, end } = this.#items[item]
    const { tree, weight } = candidate
    for (const alone of this.#named.has(tree.id) ? [undefined, tree] : [undefined]) {
      const key = `${word} ${alone?.id ?? ''} ${tree.root.label}`
      const guest = this.#guests.get(key) ?? { id: this.#ids++, word, label: tree.root.label, tree: alone }
      this.#guests.set(key, guest)
      this.#add(guest, start, footStart, footEnd, end, item, NO_NODE, this.#codes.ofTree(word, tree), weight)
    }
    if (start === 0 && end === this.#words.length && this.#grammar.canStart(tree))
      this.#starts.push({ item, word, candidate })
    if (footStart === footEnd)
      this.#pieces.push({
        first: start + 1,
        last: end,
        word,
        tree: tree.name,
        label: tree.root.label,
        isAuxiliary: tree.isAuxiliary,
      })
  }

  #offer(item: number, guest: Guest): void {
    const { start, footStart, footEnd, end } = this.#items[item]
    if (footStart !== NO_FOOT) {
      const { hosts, guests } = this.#meeting(guest.label, footStart, footEnd)
      guests.push(item)
      for (const host of hosts) this.#adjoin(host, item)
      return
    }
    for (const { node, state } of this.#sites.get(guest.label) ?? []) {
      if (takes(node, guest))
        this.#add(
          state,
          start,
          NO_FOOT,
          NO_FOOT,
          end,
          item,
          NO_NODE,
          this.#codes.ofAttachment(guest.word, state.word, node),
        )
    }
  }

  #adjoin(hostItem: number, guestItem: number): void {
    const { of: host, footStart, footEnd } = this.#items[hostItem]
    const { of: guest, start, end } = this.#items[guestItem]
    if (!('side' in host) || 'side' in guest || host.next?.kind !== 'bottom' || !takes(host.next.node, guest)) return
    this.#add(
      host.next.result,
      start,
      footStart,
      footEnd,
      end,
      hostItem,
      guestItem,
      this.#codes.ofAttachment(guest.word, host.word, host.next.node),
    )
  }

  #meeting(label: string, start: number, end: number): { hosts: number[]; guests: number[] } {
    let bySpan = this.#meetings.get(label)
    if (bySpan === undefined)
      this.#meetings.set(label, (bySpan = new Map<number, { hosts: number[]; guests: number[] }>()))
    const key = start * (this.#words.length + 1) + end
    let meeting = bySpan.get(key)
    if (meeting === undefined) bySpan.set(key, (meeting = { hosts: [], guests: [] }))
    return meeting
  }

  #add(
    of: State | Guest,
    start: number,
    footStart: number,
    footEnd: number,
    end: number,
    first = NO_NODE,
    second = NO_NODE,
    choice = NO_LABEL,
    weight = 0,
  ): void {
    if ('side' in of && (of.side === 'before' ? end >= of.word : of.side === 'after' && start < of.word)) return
    if (this.#builder.edgeCount >= this.#mostSteps) throw new ChartTooLarge()
    const base = this.#words.length + 2
    const key = (((of.id * base + start) * base + end) * base + footStart + 1) * base + footEnd + 1
    let item = this.#itemByKey.get(key)
    if (item === undefined) {
      this.#itemByKey.set(key, (item = this.#builder.addNode()))
      this.#items.push({ of, start, footStart, footEnd, end })
    }
    this.#builder.addEdge(item, first, second, choice, weight)
  }
}

function takes({ allowed }: Node, { tree }: Guest): boolean {
  return allowed === undefined ? tree === undefined : tree !== undefined && allowed.has(tree.id)
}
