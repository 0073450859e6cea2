<script lang="ts">
  import { nodesOf, isOvert, wordsUnder, type PhraseNode, type PhraseTree } from '#shared/phrases/phrase-tree.ts'
  import { NO_FUNCTION } from '#shared/phrases/stored-form.ts'
  import { nameOfNode } from '#shared/phrases/tree-edits.ts'
  import PickerPopup from '../editor/PickerPopup.svelte'
  import { focusTree } from '../state/actions.ts'
  import { editor, type Mode } from '../state/editor.svelte.ts'
  import { phrases } from '../state/phrases.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import type { Choice } from '../ui/completion.ts'

  const { tree, asks }: { tree: PhraseTree; asks: Extract<Mode, { kind: 'phrase' }>['asks'] } = $props()

  const LABELS = {
    category: 'Category',
    function: 'Function',
    group: 'Category of the new phrase',
    parent: 'Move into',
  }
  const all = $derived(nodesOf(tree.root))

  const choices = $derived.by((): Choice[] => {
    if (asks === 'parent') return possibleParents()
    const isFunction = asks === 'function'
    const labelOf = (node: PhraseNode): string => (isFunction ? node.function || NO_FUNCTION : node.category)
    const present = phrases.node && asks !== 'group' ? labelOf(phrases.node) : ''
    const known = session.vocabulary?.[isFunction ? 'deprel' : 'category'] ?? []
    const values = new Set([present, ...known, ...all.filter(isOvert).map(labelOf)])
    return [...values]
      .filter((value) => value !== '')
      .map((value) => ({
        value,
        label: value,
        note: value === present ? 'now' : value === NO_FUNCTION ? 'none' : undefined,
      }))
  })

  /** The nearest first. */
  function possibleParents(): Choice[] {
    const inside = phrases.chosen.flatMap(nodesOf)
    const distanceOf = (node: PhraseNode): number =>
      Math.min(...wordsUnder(node).map((word) => Math.abs(word - editor.selected)))
    return all
      .filter((node) => node.word === undefined && isOvert(node) && !inside.includes(node))
      .reverse()
      .sort((a, b) => distanceOf(a) - distanceOf(b))
      .map((node) => ({
        value: String(all.indexOf(node)),
        label: nameOfNode(tree, node),
        note: node === phrases.parent ? 'now' : undefined,
      }))
  }

  function onpick(value: string): void {
    const { address: node, addresses: nodes } = phrases
    if (asks === 'parent') void phrases.edit({ kind: 'reattach', nodes, parent: phrases.addressOf(all[Number(value)]) })
    else if (asks === 'group') void phrases.edit({ kind: 'groupPhrase', nodes, category: value })
    else if (asks === 'category') void phrases.edit({ kind: 'setCategory', node, category: value })
    else void phrases.edit({ kind: 'setFunction', node, function: value === NO_FUNCTION ? '' : value })
    focusTree()
  }
</script>

<PickerPopup
  anchor="#phrase-{all.findIndex((node) => node === phrases.node)}"
  width={asks === 'parent' ? 340 : 230}
  label={LABELS[asks]}
  {choices}
  allowsNew={asks !== 'parent'}
  {onpick}
/>
