import type { TreeNode } from '../../grammar/elementary-tree.ts'
import { FeatureGraph } from '../../grammar/feature-graph.ts'
import { draftNodes, type DraftNode } from '../imported-grammar.ts'
import type { XmgTree } from './entries.ts'

// Every tree here needs a word. One that has none is carried over as its combinations with the trees that can go into
// it first, which keeps the sentences and the number of their derivations.

export function hasWord({ root }: XmgTree): boolean {
  return draftNodes(root).some(({ node }) => node.kind === 'anchor')
}

/** The preorder indices of the nodes to combine at: the first site, or if there is none, each that takes an adjunction. */
export function openings({ root }: XmgTree): number[] {
  const nodes = draftNodes(root).map(({ node }) => node)
  const site = nodes.findIndex(({ kind }) => kind === 'site')
  return site >= 0
    ? [site]
    : nodes.flatMap((node, index) => (node.kind === 'inner' && node.adjunction?.only?.length !== 0 ? [index] : []))
}

/** Both trees are used up. An adjunction is the first one made, so the nodes before it take none. */
export function combined(host: XmgTree, index: number, guest: XmgTree): XmgTree | undefined {
  const nodes = draftNodes(host.root)
  const target = nodes[index]
  const foot = draftNodes(guest.root).find(({ node }) => node.kind === 'foot')
  if (labelOf(target) !== labelOf(guest.root) || (foot === undefined) !== (target.node.kind === 'site'))
    return undefined
  const graph = new FeatureGraph()
  graph.unify(guest.root.cells.top, target.cells.top)
  if (foot) graph.unify(foot.cells.top, target.cells.bot)
  if (graph.conflicts.length > 0) return undefined

  // The lexicon's names are for the guest's nodes.
  const ofHost = (draft: DraftNode): DraftNode => {
    const isClosed = foot !== undefined && nodes.indexOf(draft) <= index
    const { node } = draft
    const unnamed: TreeNode = 'label' in node ? { ...node, name: undefined } : node
    const own = {
      node:
        unnamed.kind === 'inner' && isClosed ? { ...unnamed, adjunction: { obligatory: false, only: [] } } : unnamed,
      cells: draft === target && foot ? foot.cells : draft.cells,
      children: draft.children.map(ofHost),
    }
    const ofGuest = (part: DraftNode): DraftNode =>
      part === foot ? own : { ...part, children: part.children.map(ofGuest) }
    return draft === target ? ofGuest(guest.root) : own
  }
  return { ...guest, root: ofHost(host.root) }
}

function labelOf({ node }: DraftNode): string | undefined {
  return 'label' in node ? node.label : undefined
}
