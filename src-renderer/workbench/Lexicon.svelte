<script lang="ts">
  import { X } from '@lucide/svelte'
  import { VList } from 'virtua/svelte'
  import type { FormDeclaration, ListDeclaration, TemplateDeclaration } from '#shared/grammar/declarations.ts'
  import { withRest, withWordAdded } from '#shared/grammar/text-edits.ts'
  import { workbench } from '../state/workbench.svelte.ts'

  const ROW_HEIGHT = 28
  const KINDS = {
    word: '',
    lemma: 'lemma',
    form: 'form',
    family: 'family',
    default: 'unknown',
    tag: 'tagged',
    template: 'template',
    guess: 'guess',
  }

  type Line = ListDeclaration | FormDeclaration | TemplateDeclaration

  const added = $state({ form: '', entries: '' })
  const { source, grammar } = $derived(workbench.checked)
  const lines = $derived(source.declarations.filter((line): line is Line => line.kind in KINDS))
  const names = $derived(lines.map(({ name }) => name.text.toLowerCase()))
  const restOf = ({ name, to }: Line): string => source.text.slice(name.to, to).trim()

  /** A word's own lines come first, then those of its lemmas, then those that only contain it. */
  const rows = $derived.by(() => {
    const wanted = added.form.trim().toLowerCase()
    const lemmas = new Set(wanted === '' ? [] : grammar.lexicon.morphsOf(added.form.trim()).map(({ lemma }) => lemma))
    const ranks: Line[][] = [[], [], []]
    lines.forEach((line, index) => {
      const rank =
        names[index] === wanted
          ? 0
          : line.kind === 'lemma' && lemmas.has(line.name.text)
            ? 1
            : names[index].includes(wanted)
              ? 2
              : -1
      if (rank >= 0 && (added.entries === '' || restOf(line).includes(added.entries))) ranks[rank].push(line)
    })
    return ranks.flat()
  })

  function change(line: Line, rest: string): void {
    workbench.change('text', withRest(source, line, rest), `change ${line.name.text}`)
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
  <VList data={rows} itemSize={ROW_HEIGHT} getKey={(list: Line) => list.from}>
    {#snippet children(list: Line)}
      <div class="row entry" style:height="{ROW_HEIGHT}px">
        <span class="name clipped"><small>{KINDS[list.kind]}</small> <bdi>{list.name.text}</bdi></span>
        <input
          class="spacer"
          class:problem={'entries' in list && list.entries.some(({ text }) => !grammar.isKnown(text))}
          aria-label="{'entries' in list ? 'Trees' : 'Features'} of {list.name.text}"
          value={restOf(list)}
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
