<script lang="ts">
  import type { SentenceView } from '#shared/api/views.ts'
  import { REVIEW_STATUSES, type Review } from '#shared/treebank/review/review.ts'
  import { call } from '../shell/api.ts'
  import { focusTree } from '../state/actions.ts'
  import { attempt } from '../state/notices.svelte.ts'
  import { REVIEW_LOOKS } from '../ui/statuses.ts'

  const { sentence }: { sentence: SentenceView } = $props()

  function set(change: Partial<Review>): void {
    attempt(() => call('review.set', { sentence: sentence.id, ...change }))
  }
</script>

<div class="row" role="group" aria-label="Review">
  {#each REVIEW_STATUSES as status (status)}
    {@const { name, icon: Icon, color } = REVIEW_LOOKS[status]}
    {@const isPresent = sentence.review.status === status}
    <button
      class="outlined"
      aria-pressed={isPresent}
      aria-label={name}
      title={name}
      onclick={() => {
        set({ status })
        focusTree()
      }}
    >
      <Icon size={14} {color} aria-hidden="true" />{isPresent ? name : ''}
    </button>
  {/each}
  <small class="clipped spacer" title="Annotator" dir="auto">{sentence.review.annotator}</small>
</div>
{#key sentence.id}
  <textarea
    id="note"
    rows="1"
    aria-label="Note"
    placeholder="Note"
    dir="auto"
    value={sentence.review.note}
    onchange={(event) => set({ note: event.currentTarget.value })}
    onkeydown={(event) => {
      if (event.key !== 'Enter' || event.isComposing) return
      event.preventDefault()
      focusTree()
    }}></textarea>
{/key}

<style>
  .row {
    gap: 4px;
  }
  button {
    height: 26px;
    padding: 0 6px;
  }
  small {
    text-align: end;
  }
  textarea {
    field-sizing: content;
    padding-block: 3px;
    resize: none;
  }
</style>
