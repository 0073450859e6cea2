<script lang="ts">
  import { untrack } from 'svelte'
  import { isBlank, type Position } from '#shared/treebank/sentence.ts'
  import { nameOf, NO_HEAD, ROOT } from '#shared/treebank/tree.ts'
  import type { Worksheet } from '#shared/treebank/worksheet.ts'
  import { Yields } from '#shared/treebank/yields.ts'
  import { editor } from '../state/editor.svelte.ts'
  import { layout } from '../state/layout.svelte.ts'
  import { LEVEL_HEIGHT } from '#shared/treebank/arc-layout.ts'
  import ArcShape from './ArcShape.svelte'
  import CellPicker from './CellPicker.svelte'
  import { WordDrag } from './drag.svelte.ts'
  import { FORM_SIZE, LABEL_SIZE, shortened } from './measure-text.ts'
  import { sceneOf } from './scene.ts'
  import YieldBands from './YieldBands.svelte'

  const { worksheet, atFault }: { worksheet: Worksheet; atFault: readonly Position[] } = $props()

  const WORD_HEIGHT = 56
  const BANDS_HEIGHT = 18
  const ROOT_ZONE = 34
  const SCROLL_MARGIN = 140
  const NEARLY = 0.82

  let scroller = $state<HTMLElement>()
  let svg = $state<SVGSVGElement>()
  let viewWidth = $state(0)
  let viewHeight = $state(0)
  let hovered = $state<Position>()
  const drag = new WordDrag()

  const scene = $derived(sceneOf(worksheet, editor.words, editor.moved, editor.preview))
  const faulty = $derived(editor.preview ? (editor.preview.atFault ?? []) : atFault)
  const yields = $derived(editor.preview ? new Yields(editor.preview.heads) : editor.yields)
  const tops = $derived.by(() => {
    if (hovered !== undefined && hovered <= editor.words.length) return [hovered]
    if (editor.preview) return faulty
    return editor.spotlight.length > 0 ? editor.spotlight : [editor.selected]
  })

  const arcsAbove = $derived(Math.max(LEVEL_HEIGHT, ...scene.above.map(({ height }) => height)) + ROOT_ZONE + 14)
  const underWords = $derived(WORD_HEIGHT + BANDS_HEIGHT + Math.max(0, ...scene.below.map(({ height }) => height)) + 16)
  const scale = $derived.by(() => {
    const fitting = Math.min((viewWidth - 1) / scene.width, viewHeight / (arcsAbove + underWords))
    if (!(fitting > 0)) return layout.zoom
    // A tree that nearly fits is shrunk a little rather than left to scroll.
    return layout.fitsWindow || fitting >= NEARLY * layout.zoom ? Math.min(layout.zoom, fitting) : layout.zoom
  })
  // The words keep their line from one tree to the next, for as long as the arcs fit.
  const baseline = $derived(
    Math.max(arcsAbove, Math.min((0.6 * viewHeight) / scale, viewHeight / scale - underWords - 1)),
  )
  const rootZoneY = $derived(baseline - arcsAbove + 6)

  const pointer = $derived.by(() => {
    if (drag.current === undefined || svg === undefined) return undefined
    const { left, top } = svg.getBoundingClientRect()
    return { x: (drag.current.clientX - left) / scale, y: (drag.current.clientY - top) / scale }
  })
  /** The head that dropping, or Enter, would choose. */
  const target = $derived.by(() => {
    if (pointer === undefined) return editor.mode.kind === 'head' ? editor.mode.candidate : undefined
    if (pointer.y < rootZoneY + ROOT_ZONE) return pointer.y > rootZoneY - ROOT_ZONE ? ROOT : undefined
    const nearest = scene.centres.findIndex(
      (centre, word) => word > 0 && Math.abs(centre - pointer.x) <= scene.widths[word] / 2 + 6,
    )
    return nearest > 0 && nearest !== editor.selected && pointer.y < baseline + WORD_HEIGHT + 20 ? nearest : undefined
  })
  const isChoosing = $derived(pointer !== undefined || editor.mode.kind === 'head')

  $effect(() => {
    const word = editor.mode.kind === 'head' && editor.mode.candidate !== ROOT ? editor.mode.candidate : editor.selected
    if (editor.sentence && viewHeight > 0 && scale > 0) untrack(() => drag.current ?? reveal(word))
  })

  function reveal(word: Position): void {
    if (scroller === undefined) return
    const x = scene.centres[word] * scale
    const [least, most] = [x + SCROLL_MARGIN - viewWidth, x - SCROLL_MARGIN]
    scroller.scrollLeft = Math.max(least, Math.min(most, scroller.scrollLeft))
    scroller.scrollTop = Math.max(scroller.scrollTop, (baseline + underWords) * scale - viewHeight)
  }

  function markedAt({ target: element }: Event, mark: 'word' | 'label'): Position | undefined {
    const value =
      element instanceof Element ? element.closest(`[data-${mark}]`)?.getAttribute(`data-${mark}`) : undefined
    return value ? Number(value) : undefined
  }

  function attach(head: Position): void {
    void editor.edit({ kind: 'attach', word: editor.selected, head })
  }

  function onpointerdown(event: PointerEvent): void {
    const word = markedAt(event, 'word') ?? markedAt(event, 'label')
    if (event.button !== 0 || word === undefined) return
    if (editor.mode.kind === 'head') return attach(word)
    editor.preview = undefined
    if (word === ROOT) return
    editor.select(word)
    drag.press(word, event)
  }

  function onpointerup(): void {
    if (pointer !== undefined && target !== undefined) attach(target)
    drag.end()
  }

  function onclick(event: MouseEvent): void {
    if (markedAt(event, 'label') === editor.selected) editor.mode = { kind: 'pick', column: 'deprel' }
    if (event.detail === 2 && markedAt(event, 'word') === editor.selected)
      editor.mode = { kind: 'pick', column: 'upos' }
  }

  /** A wheel with nowhere to go downwards moves along the sentence. */
  function onwheel({ deltaY, deltaX, ctrlKey }: WheelEvent): void {
    if (scroller && !ctrlKey && deltaX === 0 && scroller.scrollHeight <= scroller.clientHeight)
      scroller.scrollLeft += deltaY
  }

  function describe(word: Position): string {
    const { upos, deprel } = editor.words[word - 1]
    const arc =
      editor.heads[word] === NO_HEAD
        ? 'no head'
        : `${deprel} of ${nameOf(editor.words, editor.heads[word])}, ${editor.origins[word - 1]}`
    return `${nameOf(editor.words, word)}, ${upos}, ${arc}`
  }
</script>

<svelte:window
  onpointermove={(event: PointerEvent) => scroller && drag.move(event, scroller)}
  {onpointerup}
  onpointercancel={() => drag.end()}
  onkeydown={({ key }) => key === 'Escape' && drag.end()}
/>

<!-- svelte-ignore a11y_click_events_have_key_events (the keys are handled for the whole window) -->
<div
  id="tree"
  bind:this={scroller}
  bind:clientWidth={viewWidth}
  bind:clientHeight={viewHeight}
  role="listbox"
  aria-label="Words of the tree"
  aria-orientation="horizontal"
  aria-activedescendant="word-{editor.selected}"
  tabindex="0"
  class:dragging={pointer !== undefined}
  {onpointerdown}
  {onclick}
  {onwheel}
  onpointerover={(event) => (hovered = markedAt(event, 'word') || undefined)}
  onpointerleave={() => (hovered = undefined)}
>
  <svg
    bind:this={svg}
    role="presentation"
    width={scene.width * scale}
    height={Math.floor((baseline + underWords) * scale)}
  >
    <g transform="scale({scale})">
      <g aria-hidden="true">
        {#each ['line', 'label'] as const as part (part)}
          {#each scene.above as arc (arc.dependent)}
            <ArcShape
              {arc}
              {part}
              y={baseline - 1}
              direction={-1}
              isSelected={arc.dependent === editor.selected}
              isAtFault={faulty.includes(arc.dependent)}
            />
          {/each}
          {#each scene.below as arc (`${arc.head}-${arc.dependent}`)}
            <ArcShape {arc} {part} y={baseline + WORD_HEIGHT + BANDS_HEIGHT} direction={1} />
          {/each}
        {/each}
        {#if yields}<YieldBands {scene} {yields} {tops} y={baseline + WORD_HEIGHT + 4} />{/if}
        {#if isChoosing}
          {@const from = scene.centres[editor.selected]}
          {@const to =
            target === undefined
              ? pointer
              : target === ROOT
                ? { x: from, y: rootZoneY + ROOT_ZONE - 8 }
                : { x: scene.centres[target], y: baseline }}
          <g class="root-zone" class:target={target === ROOT} data-word={ROOT}>
            <rect x="8" y={rootZoneY} width={scene.width - 16} height={ROOT_ZONE - 8} rx="6" />
            <text x={from} y={rootZoneY + 17} font-size={LABEL_SIZE}>make it the root (0)</text>
          </g>
          {#if to}<path
              class="tether"
              d="M{from} {baseline}Q{(from + to.x) / 2} {Math.min(baseline - 90, to.y)} {to.x} {to.y}"
            />{/if}
        {/if}
      </g>
      {#each editor.words as word, index (index)}
        {@const position = index + 1}
        {@const x = scene.centres[position]}
        <g
          id="word-{position}"
          class="word"
          class:target={target === position}
          class:fault={faulty.includes(position)}
          role="option"
          aria-selected={position === editor.selected}
          aria-label={describe(position)}
          data-word={position}
        >
          <rect
            x={x - scene.widths[position] / 2}
            y={baseline}
            width={scene.widths[position]}
            height={WORD_HEIGHT}
            rx="6"
          />
          <text {x} y={baseline + 19} font-size={FORM_SIZE} class="form">{shortened(word.form)}</text>
          <text {x} y={baseline + 35} font-size={LABEL_SIZE - 1}>
            {isBlank(word.upos) ? '–' : word.upos}
          </text>
          <text {x} y={baseline + 50} font-size="10">{position}</text>
        </g>
      {/each}
    </g>
  </svg>
</div>
{#if editor.mode.kind === 'pick'}
  {#key editor.mode}<CellPicker column={editor.mode.column} />{/key}
{/if}

<style>
  #tree {
    flex: 1;
    min-height: 0;
    overflow: auto;
    outline: none;
    user-select: none;
  }
  svg {
    display: block;
    margin-inline: auto;
  }
  text {
    fill: var(--faint);
    text-anchor: middle;
  }
  .form {
    fill: var(--ink);
    font-weight: 500;
    unicode-bidi: plaintext;
  }
  .word {
    cursor: grab;
    touch-action: none;
  }
  .dragging,
  .dragging .word {
    cursor: grabbing;
  }
  rect {
    fill: transparent;
  }
  .word:hover rect {
    fill: var(--hover);
  }
  .word.fault .form {
    fill: var(--danger);
    text-decoration: underline wavy;
  }
  .word[aria-selected='true'] rect {
    fill: var(--accent-wash);
    stroke: var(--accent);
  }
  .root-zone rect {
    fill: var(--panel);
    stroke: var(--line);
  }
  :is(.word, .root-zone).target rect {
    fill: var(--moved-wash);
    stroke: var(--moved);
    stroke-dasharray: 4 3;
  }
  .tether {
    fill: none;
    stroke: var(--moved);
    stroke-width: 2;
    stroke-dasharray: 5 4;
    pointer-events: none;
  }
</style>
