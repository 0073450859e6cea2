<script lang="ts">
  import { BLANK } from '#shared/treebank/sentence.ts'
  import { UNIVERSAL_LABELS } from '#shared/treebank/universal-labels.ts'
  import { focusTree } from '../state/actions.ts'
  import { editor, type PickedColumn } from '../state/editor.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { COLUMN_NAMES } from '../ui/columns.ts'
  import Picker from '../ui/Picker.svelte'

  const { column }: { column: PickedColumn } = $props()

  const LIST_HEIGHT = 145
  const HEIGHT = LIST_HEIGHT + 56
  const width = $derived(column === 'feats' ? 420 : 210)
  const present = $derived(editor.word?.[column] ?? BLANK)
  const choices = $derived.by(() => {
    if (column === 'lemma') return []
    const universal = column === 'upos' || column === 'deprel' ? UNIVERSAL_LABELS[column] : []
    const values = new Set([present, ...(session.vocabulary?.[column] ?? []), ...universal, BLANK])
    return [...values].map((value) => ({
      value,
      label: value,
      note: value === present ? 'now' : value === BLANK ? 'none' : undefined,
    }))
  })

  const anchor = document.getElementById(`word-${editor.selected}`)?.getBoundingClientRect() ?? new DOMRect()
  const left = $derived(Math.max(8, Math.min(innerWidth - width - 8, anchor.left + anchor.width / 2 - width / 2)))
  const fitsBelow = anchor.bottom + HEIGHT + 12 < innerHeight

  function onpick(value: string): void {
    const word = editor.selected
    void editor.edit(
      column === 'deprel' ? { kind: 'relabel', word, relation: value } : { kind: 'retag', word, column, value },
    )
    focusTree()
  }

  function onfocusout(): void {
    // Focus also leaves when the picker is taken away, and state may not change in the middle of that.
    const { mode } = editor
    queueMicrotask(
      () => editor.mode === mode && mode.kind === 'pick' && document.hasFocus() && editor.select(editor.selected),
    )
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
    label={COLUMN_NAMES[column]}
    {choices}
    allowsNew
    initial={column === 'lemma' ? present : ''}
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
