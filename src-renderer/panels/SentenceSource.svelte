<script lang="ts" module>
  import { SvelteMap } from 'svelte/reactivity'

  // By project and sentence, the text that has been typed and not applied, so that moving on loses none of it.
  const drafts = new SvelteMap<string, { text: string; over: string }>()
</script>

<script lang="ts">
  import { formatConllu } from '#shared/formats/conllu.ts'
  import type { Sentence } from '#shared/treebank/sentence.ts'
  import { typedProblems } from '#shared/treebank/validation/typed-problems.ts'
  import { focusTree } from '../state/actions.ts'
  import { editor } from '../state/editor.svelte.ts'
  import { insights } from '../state/insights.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { chordLabel } from '../ui/keys.ts'
  import TextEditor from '../ui/TextEditor.svelte'

  const { id, shown }: { id: number; shown: Sentence } = $props()

  const key = $derived(`${id} ${session.project?.path ?? ''}`)
  const stored = $derived(formatConllu(shown).slice(0, -2))
  const draft = $derived(drafts.get(key))
  const text = $derived(draft?.text ?? stored)
  const { problems, isRefused } = $derived(typedProblems(shown, text, insights.standard))
  const worst = $derived(problems.find(({ severity }) => severity === 'error') ?? problems.at(0))

  function ontype(typed: string): void {
    if (typed === stored) drafts.delete(key)
    else drafts.set(key, { text: typed, over: draft?.over ?? stored })
  }

  async function apply(): Promise<void> {
    if (draft === undefined || isRefused) return
    const applied = key
    await editor.edit({ kind: 'retype', text })
    if (editor.refusal === undefined) drafts.delete(applied)
    focusTree()
  }
</script>

<section class="column" aria-label="Text">
  <TextEditor label="The sentence as CoNLL-U" language="conllu" {text} {problems} {ontype} onsubmit={apply} />
  <div class="row">
    <small class="clipped spacer" class:problem={worst?.severity === 'error'} role="status">
      {#if draft && draft.over !== stored}The sentence has changed since you began to type. Applying replaces it.
      {:else}{worst?.message ?? 'Ids are numbered afresh, so a new line can take any that is free.'}{/if}
    </small>
    <button class="outlined" disabled={!draft} onclick={() => drafts.delete(key)}>Discard</button>
    <button class="primary" disabled={!draft || isRefused} title={chordLabel('Mod+Enter')} onclick={apply}>
      Apply
    </button>
  </div>
</section>

<style>
  section {
    background: var(--paper);
  }
  div {
    padding: 3px 8px 3px 18px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  button {
    padding-block: 2px;
  }
</style>
