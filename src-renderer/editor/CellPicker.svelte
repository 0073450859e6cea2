<script lang="ts">
  import { untrack } from 'svelte'
  import { enhancedArcsOf } from '#shared/treebank/enhanced.ts'
  import { BLANK, newRow } from '#shared/treebank/sentence.ts'
  import { focusTree } from '../state/actions.ts'
  import { editor, type Mode } from '../state/editor.svelte.ts'
  import { COLUMN_NAMES } from '../ui/columns.ts'
  import Picker from '../ui/Picker.svelte'
  import { choicesFor } from './cell-choices.ts'

  const props: { mode: Extract<Mode, { kind: 'pick' | 'enhance' }> } = $props()

  const LIST_HEIGHT = 145
  const HEIGHT = LIST_HEIGHT + 56
  const own = untrack(() => props.mode)
  const column = own.kind === 'pick' ? own.column : 'deprel'
  const isFreeText = ['form', 'lemma', 'misc', 'deps'].includes(column)
  const width = ['feats', 'misc', 'deps'].includes(column) ? 420 : 230
  const node = $derived(editor.node ?? newRow('', ''))
  const present = $derived(
    own.kind === 'pick'
      ? node[column]
      : (enhancedArcsOf(node).find(({ head }) => head === own.head)?.relation ?? BLANK),
  )
  const choices = $derived(choicesFor(column, node, present))

  const anchor = document.querySelector(`[data-slot="${editor.slot}"]`)?.getBoundingClientRect() ?? new DOMRect()
  const left = $derived(Math.max(8, Math.min(innerWidth - width - 8, anchor.left + anchor.width / 2 - width / 2)))
  const fitsBelow = anchor.bottom + HEIGHT + 12 < innerHeight

  function onpick(value: string): void {
    if (own.kind === 'pick') void editor.setCell(node, column.toUpperCase(), value)
    else if (value === BLANK) void editor.edit({ kind: 'unenhance', node: node.id, head: own.head })
    else void editor.edit({ kind: 'enhance', node: node.id, head: own.head, relation: value })
    focusTree()
  }

  function onfocusout(): void {
    // Focus also leaves when the picker is taken away, and state may not change in the middle of that.
    queueMicrotask(() => editor.mode === own && document.hasFocus() && editor.selectSlot(editor.slot))
  }
</script>

<div
  style:left="{left}px"
  style:width="{width}px"
  style:top={fitsBelow ? `${anchor.bottom + 10}px` : undefined}
  style:bottom={fitsBelow ? undefined : `${innerHeight - anchor.top + 10}px`}
  {onfocusout}
>
  <Picker
    label={own.kind === 'pick' ? COLUMN_NAMES[column] : `Enhanced relation from ${own.head}`}
    {choices}
    allowsNew
    initial={isFreeText && present !== BLANK ? present : ''}
    prefersTyped={isFreeText}
    height={LIST_HEIGHT}
    {onpick}
  />
</div>

<style>
  div {
    position: fixed;
    z-index: 6;
    padding: 6px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--paper);
    box-shadow: var(--shadow);
  }
</style>
