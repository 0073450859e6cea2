<script lang="ts">
  import { messageOf } from '#shared/errors.ts'
  import { readTypedEquations, writeEquations } from '#shared/formats/ltag-features.ts'
  import { changeFeatures, familiesOf, replaces } from '#shared/grammar/family-edits.ts'
  import { sideOf, type Equation } from '#shared/grammar/features.ts'
  import { groupedBy } from '#shared/sequences.ts'
  import { workbench } from '../state/workbench.svelte.ts'
  import FamilyPreview from './FamilyPreview.svelte'
  import MatrixForm from './MatrixForm.svelte'

  const SIDE_NAMES = { top: 'Top', bot: 'Bottom' }

  const { compiled: tree, node: written, checked } = $derived(workbench)
  const node = $derived(tree?.nodes.find(({ address }) => address === workbench.address))
  const ownName = $derived(written && 'label' in written ? written.name : undefined)
  const families = $derived(familiesOf(checked.grammar, tree))

  let chosenFamily = $state('')
  let typed = $state('')
  const family = $derived(families.includes(chosenFamily) ? chosenFamily : '')
  // These two lapse when the node or the grammar changes.
  let problem = $derived<string | undefined>(node && undefined)
  let preview = $derived<ReturnType<typeof changeFeatures> | undefined>(node && undefined)

  function sharers(equation: Equation): string[] {
    if (tree === undefined || equation.variable === undefined) return []
    const places = [{ name: 'the interface', label: '', features: tree.interface }, ...tree.nodes]
    return places.flatMap(({ name, label, features }) =>
      features
        .filter((other) => other !== equation && other.variable === equation.variable)
        .map(({ path }) => `${name ?? label} ${path.join('.')}`),
    )
  }

  /** `text` is the equations that take the place of `old`, or are added. */
  function change(old: Equation | undefined, text: string): void {
    if (tree === undefined || node === undefined) return
    try {
      const added = readTypedEquations(text)
      problem = undefined
      if (family === '') {
        const features = node.features.flatMap((own) =>
          own === old ? added : added.some((other) => replaces(other, own)) ? [] : [own],
        )
        workbench.editNode({ kind: 'feature', name: ownName, features: old ? features : [...features, ...added] })
      } else if (node.name === undefined)
        problem = 'Give this node a name first, so that it can be found in the other trees.'
      else
        preview = changeFeatures(checked.grammar, checked.grammar.treesNamed(family), {
          node: node.name,
          removed: old ? [old] : [],
          added,
          model: tree,
        })
      if (old === undefined && problem === undefined) typed = ''
    } catch (error) {
      problem = messageOf(error)
    }
  }

  function changeValue(equation: Equation, value: string): void {
    const [start] = writeEquations([{ path: equation.path }])
    change(equation, value.trim() === '' ? '' : `${start.slice(0, -'[]'.length)}${value}`)
  }

  function apply(text: string): void {
    workbench.change('text', text, `change the features of ${family}`)
  }
</script>

{#if node === undefined || written === undefined || !('label' in written)}
  <p class="faint empty">Select a labelled node to see and edit its features.</p>
{:else if preview}
  {@const { text, changes } = preview}
  <FamilyPreview {family} {changes} onapply={() => apply(text)} oncancel={() => (preview = undefined)} />
{:else}
  <div class="row">
    <input
      class="name"
      aria-label="Name of the node"
      title="What the lexicon, and a change to a family, call this node"
      placeholder={node.name ?? 'Name'}
      value={ownName ?? ''}
      spellcheck="false"
      onchange={(event) =>
        workbench.editNode({
          kind: 'feature',
          name: event.currentTarget.value.trim() || undefined,
          features: node.features,
        })}
    />
    <form class="row spacer" onsubmit={(event) => (event.preventDefault(), change(undefined, typed))}>
      <input
        id="new-feature"
        class="spacer"
        aria-label="New feature"
        placeholder="top.case=nom|acc, agr=?a"
        bind:value={typed}
        required
        spellcheck="false"
      />
      <button class="outlined">Set</button>
    </form>
    {#if families.length > 0}
      <select aria-label="Where changes go" bind:value={chosenFamily}>
        <option value="">This tree</option>
        {#each families as name (name)}<option value={name}>All of {name}</option>{/each}
      </select>
    {/if}
  </div>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  <div class="sides" role="group" aria-label="Features of {node.name ?? node.label}">
    {#each [...groupedBy( node.features, (equation) => (equation.path.length > 1 ? sideOf(equation) : undefined) )] as [side, equations] (side)}
      <div>
        <h3 class="heading">{side ? SIDE_NAMES[side] : node.kind === 'inner' ? 'Top and bottom' : 'Features'}</h3>
        <MatrixForm {equations} depth={side ? 1 : 0} {sharers} onchange={changeValue} />
      </div>
    {:else}
      <p class="faint">
        No features yet. Set <code>num=sg</code> for top and bottom, or <code>bot.num=sg</code> for one. Give two places
        the same
        <code>?variable</code> to make them agree.
      </p>
    {/each}
  </div>
{/if}

<style>
  div.row {
    padding: 6px 8px;
  }
  .name {
    width: 70px;
  }
  select {
    max-width: 130px;
  }
  .sides {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-content: start;
    gap: 6px 16px;
    min-height: 0;
    padding: 2px 12px 8px;
    overflow: auto;
  }
  .problem {
    padding: 0 12px 4px;
  }
  .empty {
    flex: 1;
    padding: 14px;
  }
</style>
