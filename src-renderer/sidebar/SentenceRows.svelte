<script lang="ts">
  import { VList, type VListHandle } from 'virtua/svelte'
  import { focusTree } from '../state/actions.ts'
  import { attempt } from '../state/notices.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import { STATUS_LOOKS } from '../ui/statuses.ts'

  const ROW_HEIGHT = 46
  const { list } = session
  const indices = $derived(Array.from({ length: list.total }, (_, index) => index))
  let view = $state<VListHandle>()

  $effect(() => {
    const index = Math.ceil(session.index)
    if (index < indices.length) queueMicrotask(() => view?.scrollToIndex(index, { align: 'nearest' }))
  })

  function open(index: number): void {
    focusTree()
    attempt(() => session.openAt(index))
  }
</script>

<div class="rows" role="group" aria-label="Sentences">
  <VList bind:this={view} data={indices} itemSize={ROW_HEIGHT}>
    {#snippet children(index: number)}
      {@const sentence = list.at(index)}
      {#if sentence}
        {@const { name, icon: Icon, color } = STATUS_LOOKS[sentence.status]}
        <button
          style:height="{ROW_HEIGHT}px"
          aria-current={index === session.index}
          tabindex={index === session.index ? 0 : -1}
          onclick={() => open(index)}
        >
          <small class="number">{sentence.position}</small>
          <span class="text" dir="auto">{sentence.text}</span>
          <span class="marks">
            <span role="img" aria-label={name} title={name} style:color><Icon size={13} /></span>
            {#if sentence.shape && sentence.shape.blockDegree > 1}
              {@const { blockDegree, wellNested } = sentence.shape}
              <small title="Block degree {blockDegree}{wellNested ? '' : ', ill-nested'}">
                {blockDegree}{wellNested ? '' : '×'}
              </small>
            {/if}
          </span>
        </button>
      {:else}
        <div style:height="{ROW_HEIGHT}px" {@attach () => attempt(() => list.fetch(index))}></div>
      {/if}
    {/snippet}
  </VList>
</div>

<style>
  .rows {
    flex: 1;
    min-height: 0;
  }
  button {
    display: grid;
    grid-template-columns: minmax(20px, auto) minmax(0, 1fr) 16px;
    align-items: start;
    gap: 8px;
    width: 100%;
    padding: 5px 8px 0 6px;
    border-width: 0 0 0 2px;
    border-radius: 0;
    line-height: 18px;
    white-space: normal;
  }
  button[aria-current='true'] {
    border-color: var(--accent);
  }
  .number {
    font-size: 11px;
    text-align: end;
  }
  .text {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .marks {
    display: grid;
    justify-items: center;
    padding-top: 2px;
    line-height: 14px;
  }
  .marks small {
    color: var(--moved);
    font-size: 11px;
    font-weight: 600;
  }
</style>
