<script lang="ts">
  import { Check, ChartLine, ListOrdered, Maximize2, Play, TriangleAlert } from '@lucide/svelte'
  import type { SentenceView } from '#shared/api/views.ts'
  import { describeReason } from '#shared/decoding/outcome.ts'
  import { metadata, tokensOf } from '#shared/treebank/sentence.ts'
  import { faultsOf, nameOf, type TreeFault } from '#shared/treebank/tree.ts'
  import BestTrees from '../solver/BestTrees.svelte'
  import SolutionStory from '../solver/SolutionStory.svelte'
  import { editor } from '../state/editor.svelte.ts'
  import { layout } from '../state/layout.svelte.ts'
  import { standingVerdict } from '../state/verdict.ts'
  import CommandButton from '../ui/CommandButton.svelte'
  import ArcDiagram from './ArcDiagram.svelte'
  import Badges from './Badges.svelte'
  import Hints from './Hints.svelte'

  const { sentence }: { sentence: SentenceView } = $props()

  const id = $derived(metadata(sentence.worksheet.annotation, 'sent_id'))
  const tokens = $derived(editor.shown ? tokensOf(editor.shown) : [])
  const faults = $derived([...faultsOf(editor.words), ...failedDecoding()])

  function failedDecoding(): TreeFault[] {
    const verdict = standingVerdict(sentence)
    if (verdict === undefined || !('reason' in verdict) || editor.words.length === 0) return []
    const { reason } = verdict
    const cause = describeReason(reason, (word) => nameOf(editor.words, word))
    if (reason.cause !== 'conflict') return [{ message: `Not parsed: ${cause}.`, words: [] }]
    const message = `No tree fits: ${cause}. Change or free one of them.`
    return [{ message, words: [...new Set(reason.pins.map(({ dependent }) => dependent))] }]
  }
</script>

<section aria-label="Sentence">
  <div class="row top">
    <h2>Sentence {sentence.position}</h2>
    <small class="clipped spacer" title={id}>{id === String(sentence.position) ? '' : id}</small>
    <Badges {sentence} />
    <CommandButton command="parseSentence" icon={Play} label="Parse" look="outlined" />
    <CommandButton
      command="pinSentence"
      icon={Check}
      label="Accept"
      look="outlined"
      disabled={!editor.origins.some((origin) => origin === 'proposed' || origin === 'freed')}
    />
  </div>
  <p class="text" dir="auto">
    {#each tokens as { form, spaceAfter, words }, index (index)}
      <!-- The diagram offers the same to the keyboard. -->
      <span
        role="presentation"
        class:selected={editor.word && words.includes(editor.word)}
        onclick={() => editor.select(editor.words.indexOf(words[0]) + 1)}
      >
        {form}
      </span>{spaceAfter ? ' ' : ''}
    {/each}
  </p>
  <div class="stage">
    <div class="faults" role="alert">
      {#each [...(editor.refusal ? [editor.refusal] : []), ...faults.map(({ message }) => message)] as message, index (index)}
        <p class="problem"><TriangleAlert size={14} />{message}</p>
      {/each}
    </div>
    {#if editor.words.length > 0}
      <ArcDiagram worksheet={sentence.worksheet} atFault={faults.flatMap(({ words }) => words)} />
    {/if}
  </div>
  <div class="row bottom">
    <Hints />
    <CommandButton command="zoomToFit" icon={Maximize2} pressed={layout.fitsWindow} />
    <CommandButton command="bestTrees" icon={ListOrdered} pressed={layout.panel === 'bestTrees'} />
    <CommandButton command="solutionStory" icon={ChartLine} pressed={layout.panel === 'solutionStory'} />
  </div>
  {#if layout.panel && editor.words.length > 0}
    <div class="panel">
      {#if layout.panel === 'bestTrees'}<BestTrees {sentence} />{:else}<SolutionStory {sentence} />{/if}
    </div>
  {/if}
</section>

<style>
  section,
  .stage {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .top {
    padding: 10px 12px 4px 18px;
  }
  h2 {
    white-space: nowrap;
  }
  .text {
    flex: none;
    max-height: 104px;
    padding: 2px 18px 8px;
    overflow-y: auto;
    font-size: 15px;
    line-height: 23px;
    overflow-wrap: anywhere;
  }
  .text span {
    border-radius: 3px;
    cursor: pointer;
  }
  .text .selected {
    background: var(--accent-wash);
    box-shadow: 0 1px var(--accent);
  }
  .stage {
    flex: 1;
    min-height: 0;
  }
  .faults {
    flex: none;
    max-height: 40%;
    overflow-y: auto;
  }
  .faults p {
    display: flex;
    gap: 8px;
    margin: 0 18px 4px;
    padding: 6px 10px;
    border-radius: 6px;
    background: var(--danger-wash);
  }
  .faults :global(svg) {
    margin-top: 2px;
  }
  .bottom {
    gap: 2px;
    padding: 4px 8px 4px 18px;
    border-top: 1px solid var(--line);
  }
  .panel {
    flex: none;
    height: 250px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
</style>
