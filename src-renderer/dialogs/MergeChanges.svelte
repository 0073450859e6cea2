<script lang="ts">
  import { onDestroy, untrack } from 'svelte'
  import { MERGE_OUTCOMES, type MergeOutcome } from '#shared/api/review-views.ts'
  import { counted } from '#shared/wording.ts'
  import { layout, type MergeRequest } from '../state/layout.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import ChangedLines from '../ui/ChangedLines.svelte'
  import Dialog from '../ui/Dialog.svelte'

  const { request }: { request: MergeRequest } = $props()

  const { preview, isLinked, answer } = untrack(() => request)
  const { counts, changes } = preview
  const name = session.project?.treebanks.find(({ id }) => id === preview.treebank)?.name ?? ''
  const OUTCOMES: Record<MergeOutcome, readonly [what: string, then: string]> = {
    same: ['The same', ''],
    theirs: ['Changed in the file', 'will be updated'],
    added: ['New in the file', 'will be added'],
    removed: ['Not in the file', ''],
    conflict: ['Changed on both sides', "yours stays, with the file's beside it to choose from"],
    mine: ['Changed here', 'stays as you have it'],
    deleted: ['Deleted here', 'stays deleted'],
  }
  let removeMissing = $state(isLinked)

  // Only the first answer counts, so this is the one for closing the dialog.
  onDestroy(() => answer(undefined))

  function importSeparately(): void {
    answer('separate')
    layout.dialog = undefined
  }
</script>

<Dialog
  title={isLinked ? `The files of ${name} have changed` : `${name} has these sentences already`}
  width={720}
  action={changes.length > 0 ? `Update ${name}` : undefined}
  submit={() => answer({ removeMissing })}
>
  <ul aria-label="Sentences by what has changed">
    {#each MERGE_OUTCOMES.filter((outcome) => counts[outcome] > 0) as outcome (outcome)}
      <li class="row">
        <strong class="number">{counts[outcome].toLocaleString('en')}</strong>{OUTCOMES[outcome][0]}<small>
          {OUTCOMES[outcome][1]}
        </small>
      </li>
    {/each}
  </ul>
  {#if changes.length === 0}
    <p>The file has nothing new.</p>
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <ul class="changes" aria-label="Changes" tabindex="0">
      {#each changes as { outcome, text, ...lines }, index (index)}
        <li>
          <p class="row"><span class="clipped spacer" dir="auto">{text}</span><small>{OUTCOMES[outcome][0]}</small></p>
          <ChangedLines {...lines} />
        </li>
      {/each}
    </ul>
  {/if}
  {#if counts.removed > 0 && !isLinked}
    <label class="choice">
      <input type="checkbox" bind:checked={removeMissing} />Remove the {counted(counts.removed, 'sentence')} that the file
      lacks
      <small>Any that you have changed are kept.</small>
    </label>
  {:else if counts.removed > 0}
    <small>Those not in the file will be removed, unless you have changed them.</small>
  {/if}
  {#if !isLinked}
    <div class="row">
      <button type="button" class="outlined" onclick={importSeparately}>Import as a separate treebank</button>
      <small>For another annotator's version, to compare with.</small>
    </div>
  {/if}
</Dialog>

<style>
  strong {
    min-width: 44px;
    text-align: end;
  }
  .changes {
    max-height: 260px;
    padding: 2px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    overflow-y: auto;
  }
  .changes li {
    margin-block: 6px;
  }
</style>
