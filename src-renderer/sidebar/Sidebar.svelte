<script lang="ts">
  import { SlidersHorizontal, Table2, X } from '@lucide/svelte'
  import type { SentenceFilter } from '#shared/api/views.ts'
  import { SENTENCE_STATUSES } from '#shared/treebank/worksheet.ts'
  import { focusTree } from '../state/actions.ts'
  import { attempt } from '../state/notices.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import CommandButton from '../ui/CommandButton.svelte'
  import { STATUS_LOOKS } from '../ui/statuses.ts'
  import SentenceRows from './SentenceRows.svelte'

  const filter = $derived(session.list.filter)
  let search = $state<HTMLInputElement>()

  // While the field is being typed in, the filter lags behind it and must not write back.
  $effect(() => {
    const text = filter?.text ?? ''
    if (search && document.activeElement !== search) search.value = text
  })

  function apply(change: Omit<SentenceFilter, 'treebank'>): void {
    attempt(() => session.applyFilter(change))
  }

  function open(treebank: number): void {
    focusTree()
    attempt(() => session.goTo({ treebank, sentence: null }))
  }

  function chooseStatus(value: string): void {
    apply({ status: SENTENCE_STATUSES.find((status) => status === value) })
    focusTree()
  }
</script>

<nav aria-label="Project">
  <div class="row top">
    <h2 class="heading spacer">Treebanks</h2>
    <CommandButton command="overview" icon={Table2} />
    <CommandButton command="treebankSettings" icon={SlidersHorizontal} />
  </div>
  <ul aria-label="Treebanks">
    {#each session.project?.treebanks ?? [] as { id, name, sentences } (id)}
      <li>
        <button aria-current={id === session.treebank?.id} onclick={() => open(id)}>
          <span class="clipped spacer">{name}</span>
          <small class="number">{sentences.toLocaleString('en')}</small>
        </button>
      </li>
    {/each}
  </ul>
  {#if filter}
    <div class="row filters">
      <input
        bind:this={search}
        id="find-sentence"
        class="spacer"
        type="search"
        placeholder="Find text or id"
        aria-label="Find text or id"
        dir="auto"
        oninput={(event) => apply({ text: event.currentTarget.value })}
        onkeydown={(event) => event.key === 'Enter' && focusTree()}
      />
      <select
        aria-label="Status"
        value={filter.status ?? ''}
        onchange={(event) => chooseStatus(event.currentTarget.value)}
      >
        <option value="">All</option>
        {#each SENTENCE_STATUSES as status (status)}<option value={status}>{STATUS_LOOKS[status].name}</option>{/each}
      </select>
    </div>
    {#if filter.shape || filter.status || filter.text}
      <div class="row narrowed">
        <small class="spacer number">{session.list.total.toLocaleString('en')} found</small>
        {#if filter.shape}
          <button class="outlined" title="Show all shapes" onclick={() => apply({ shape: undefined })}>
            Degree {filter.shape.blockDegree}, {filter.shape.wellNested ? 'well' : 'ill'}-nested <X
              size={13}
              aria-hidden="true"
            />
          </button>
        {/if}
      </div>
    {/if}
    <SentenceRows />
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    height: 100%;
    background: var(--panel);
  }
  .top {
    gap: 0;
    padding: 8px 6px 2px 14px;
  }
  ul {
    flex: none;
    max-height: 30%;
    padding: 0 6px 8px;
    overflow-y: auto;
  }
  li button {
    width: 100%;
  }
  li button[aria-current='true'] {
    font-weight: 600;
  }
  .filters {
    padding: 8px;
    border-top: 1px solid var(--line);
  }
  select {
    width: 84px;
    text-overflow: ellipsis;
  }
  .narrowed {
    padding: 0 8px 6px 14px;
    font-size: 12px;
  }
  .narrowed button {
    padding-block: 1px;
  }
</style>
