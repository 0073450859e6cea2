<script lang="ts">
  import { nameOf } from '#shared/treebank/tree.ts'
  import { counted, listed } from '#shared/wording.ts'
  import { editor } from '../state/editor.svelte.ts'

  const MOST_NAMED = 3
  const name = (word: number): string => nameOf(editor.words, word)
  const moved = $derived(editor.moved.map(({ word }) => name(word)))
</script>

<p class="clipped" role="status">
  {#if editor.preview}
    <strong>{editor.preview.caption}</strong> <kbd>Esc</kbd> returns to your tree
  {:else if editor.mode.kind === 'head'}
    <strong>Head of {name(editor.selected)}: {name(editor.mode.candidate)}</strong>
    <kbd>←</kbd><kbd>→</kbd> or a number <kbd>Enter</kbd> attach <kbd>Esc</kbd> cancel
  {:else if moved.length > 0}
    <strong>The parser moved {moved.length > MOST_NAMED ? counted(moved.length, 'word') : listed(moved)}.</strong> Undo takes
    it all back.
  {:else}
    Drag a word onto its head <kbd>H</kbd> head <kbd>R</kbd> relation <kbd>T</kbd> tag <kbd>Space</kbd> pin <kbd>?</kbd> all
    keys
  {/if}
</p>

<style>
  p {
    flex: 1;
    color: var(--faint);
    font-size: 12px;
    line-height: 22px;
  }
  strong {
    color: var(--moved);
    font-weight: 550;
  }
  kbd {
    margin-left: 6px;
  }
</style>
