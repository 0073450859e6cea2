import type { Candidate, Node } from '#shared/grammar/grammar.ts'
import type { Position } from '#shared/treebank/sentence.ts'

/** How far the parse of one word's tree has come: a node is done, or its first few children are. */
export interface State {
  readonly id: number
  readonly word: Position
  /** Where it lies from the anchor, which limits the words that it can cover. */
  readonly side: 'before' | 'over' | 'after'
  /** The one thing that happens to it next. */
  next?: Sequel
  /** Its finished items by the position at which they meet their sister. */
  readonly waiting: (number[] | undefined)[]
}

export type Sequel =
  | { readonly kind: 'first' | 'second'; readonly sister: State; readonly result: State }
  /** All children of `node` are done, and a tree may adjoin. */
  | { readonly kind: 'bottom'; readonly node: Node; readonly result: State }
  | { readonly kind: 'root'; readonly candidate: Candidate }

/** Lays out the states of one tree of one word, and returns those of its leaves. */
export function statesOf(word: Position, candidate: Candidate, newId: () => number): { node: Node; state: State }[] {
  const leaves: { node: Node; state: State }[] = []
  const stateOn = (side: State['side']): State => ({ id: newId(), word, side, waiting: [] })
  const topOf = (node: Node, outerSide: State['side']): State => {
    const top = stateOn(node.hasAnchor ? 'over' : outerSide)
    let done: State | undefined
    for (const child of node.children) {
      const sister = topOf(child, node.hasAnchor ? (done?.side === 'over' ? 'after' : 'before') : outerSide)
      if (done === undefined) {
        done = sister
        continue
      }
      const result = stateOn(sister.side === 'over' ? 'over' : done.side)
      done.next = { kind: 'first', sister, result }
      sister.next = { kind: 'second', sister: done, result }
      done = result
    }
    if (done === undefined) leaves.push({ node, state: top })
    else done.next = { kind: 'bottom', node, result: top }
    return top
  }
  topOf(candidate.tree.root, 'over').next = { kind: 'root', candidate }
  return leaves
}
