<script lang="ts">
  import {
    arcsDiffer,
    changedLines,
    differingTags,
    haveSameWords,
    type WordPair,
  } from '#shared/treebank/review/differences.ts'
  import { nameOf, NO_HEAD } from '#shared/treebank/tree.ts'
  import { focusTree } from '../state/actions.ts'
  import { editor } from '../state/editor.svelte.ts'
  import { insights } from '../state/insights.svelte.ts'
  import { takeTheirs } from '../state/review-actions.ts'
  import ChangedLines from '../ui/ChangedLines.svelte'
  import CommandButton from '../ui/CommandButton.svelte'

  const overlay = $derived(insights.overlay?.kind === 'rule' ? undefined : insights.overlay)
  const arcText = (relation: string, head: number): string =>
    `${relation} of ${head === NO_HEAD ? '?' : nameOf(editor.words, head)}`
</script>

{#snippet choice(pair: WordPair, part: 'arc' | 'tags', mine: string, theirs: string)}
  <li>
    <button
      title="Take {theirs} in place of {mine}"
      aria-current={pair.position === editor.selected}
      onclick={() => takeTheirs(pair, part).then(focusTree)}
    >
      <bdi class="clipped form">{pair.mine.form}</bdi>
      <span class="spacer text"><span class="faint">{mine}</span> → {theirs}</span>
      <small>Take</small>
    </button>
  </li>
{/snippet}

<div class="row">
  <h3 class="spacer">In this sentence</h3>
  <CommandButton command="takeAllTheirs" label="Take all" look="outlined" />
</div>
{#if overlay && editor.shown}
  {@const isAligned = haveSameWords(editor.shown, overlay.sentence)}
  <ul class="choices" aria-label="Differences">
    {#each insights.differences as pair (pair.position)}
      {@const { mine, theirs } = pair}
      {@const [own, other] = [mine, theirs].map((word) =>
        differingTags(pair)
          .map((column) => word[column])
          .join(' '),
      )}
      {#if arcsDiffer(pair)}{@render choice(
          pair,
          'arc',
          arcText(mine.deprel, pair.myHead),
          arcText(theirs.deprel, pair.theirHead),
        )}{/if}
      {#if other !== ''}{@render choice(pair, 'tags', own, other)}{/if}
    {/each}
  </ul>
  {#if overlay.kind === 'file' || !isAligned}<ChangedLines {...changedLines(editor.shown, overlay.sentence)} />
  {:else if insights.differences.length === 0}<p class="faint">The two versions agree.</p>{/if}
{:else}
  <p class="faint">There is no other version of it.</p>
{/if}

<style>
  .form {
    flex: none;
    width: 64px;
    font-weight: 550;
  }
  .text {
    font-size: 12px;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
