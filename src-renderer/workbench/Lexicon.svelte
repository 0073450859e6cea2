<script lang="ts">
  import { X } from '@lucide/svelte'
  import { VList } from 'virtua/svelte'
  import { listsOf, type ListDeclaration } from '#shared/grammar/declarations.ts'
  import { withEntries, withWordAdded } from '#shared/grammar/text-edits.ts'
  import { workbench } from '../state/workbench.svelte.ts'

  const ROW_HEIGHT = 28
  const KINDS = { word: '', family: 'family', default: 'unknown' }

  const added = $state({ form: '', entries: '' })
  const { source, grammar } = $derived(workbench.checked)
  const entriesOf = ({ entries, to }: ListDeclaration): string => source.text.slice(entries[0].from, to)
  const rows = $derived(
    listsOf(source, 'word', 'family', 'default').filter(
      (list) =>
        list.name.text.toLowerCase().includes(added.form.toLowerCase()) && entriesOf(list).includes(added.entries),
    ),
  )

  function change(list: ListDeclaration, entries: string): void {
    workbench.change('text', withEntries(source, list, entries), `change ${list.name.text}`)
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    workbench.change('text', withWordAdded(source, added.form.trim(), added.entries.trim()), `add ${added.form}`)
    added.entries = ''
  }
</script>

<form class="row" {onsubmit}>
  <input
    class="name"
    aria-label="Word"
    placeholder="Find or add a word"
    bind:value={added.form}
    required
    pattern=".*\S.*"
    dir="auto"
  />
  <input
    class="spacer"
    aria-label="Its trees and families"
    placeholder="Trees and families"
    bind:value={added.entries}
    required
    list="tree-names"
    spellcheck="false"
  />
  <button class="outlined">Add</button>
  <datalist id="tree-names">
    {#each grammar.trees as { id, name } (id)}<option value={name}></option>{/each}
  </datalist>
</form>
<div class="rows" role="group" aria-label="Lexicon">
  <VList data={rows} itemSize={ROW_HEIGHT} getKey={(list: ListDeclaration) => list.from}>
    {#snippet children(list: ListDeclaration)}
      <div class="row entry" style:height="{ROW_HEIGHT}px">
        <span class="name clipped"><small>{KINDS[list.kind]}</small> <bdi>{list.name.text}</bdi></span>
        <input
          class="spacer"
          class:problem={list.entries.some(({ text }) => !grammar.isKnown(text))}
          aria-label="Trees of {list.name.text}"
          value={entriesOf(list)}
          spellcheck="false"
          onchange={(event) => change(list, event.currentTarget.value)}
        />
        <button aria-label="Remove {list.name.text}" onclick={() => change(list, '')}><X size={13} /></button>
      </div>
    {/snippet}
  </VList>
</div>

<style>
  form {
    padding: 6px 8px;
  }
  .name {
    flex: none;
    width: 140px;
  }
  .rows {
    flex: 1;
    min-height: 0;
  }
  .entry {
    padding: 0 8px;
  }
  .entry .name {
    padding-left: 9px;
  }
  .entry input:not(:focus, :hover) {
    border-color: transparent;
  }
  .entry input.spacer {
    padding-block: 2px;
  }
  .entry button {
    color: var(--faint);
  }
</style>
