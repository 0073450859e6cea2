<script lang="ts">
  import uPlot from 'uplot'
  import 'uplot/dist/uPlot.min.css'
  import { MediaQuery } from 'svelte/reactivity'
  import type { TraceStep } from '#shared/decoding/trace.ts'

  interface Props {
    steps: readonly TraceStep<unknown>[]
    current: number
    onchoose: (step: number) => void
  }
  const { steps, current, onchoose }: Props = $props()

  const isDark = new MediaQuery('prefers-color-scheme: dark')
  let width = $state(0)
  let height = $state(0)
  let plot = $state.raw<uPlot>()
  const marker = $derived(
    plot && {
      left: plot.over.offsetLeft + plot.valToPos(current + 1, 'x'),
      height: plot.over.offsetTop + plot.over.offsetHeight,
    },
  )

  function draw(element: HTMLElement): (() => void) | undefined {
    if (width === 0) return undefined
    // A canvas knows nothing of CSS variables, so they are looked up here, and again when the scheme changes.
    element.dataset.dark = String(isDark.current)
    const color = (name: string): string => {
      element.style.color = `var(--${name})`
      return getComputedStyle(element).color
    }
    const axis = {
      stroke: color('faint'),
      font: '11px "Inter Variable"',
      grid: { stroke: color('line'), width: 1 },
      ticks: { show: false },
    }
    const stepped = { width: 2, paths: uPlot.paths.stepped?.({ align: 1 }), points: { show: steps.length === 1 } }
    const options: uPlot.Options = {
      width,
      height,
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { show: false } },
      scales: { x: { time: false, range: [0.5, steps.length + 0.5] } },
      axes: [
        { ...axis, size: 22, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500] },
        { ...axis, size: 48 },
      ],
      series: [
        {},
        { stroke: color('faint'), paths: () => null, points: { show: true, size: 4, fill: color('faint') } },
        { ...stepped, stroke: color('moved'), dash: [6, 3] },
        { ...stepped, stroke: color('accent') },
      ],
      hooks: { ready: [(ready) => void (plot = ready)] },
    }
    const series = (['dual', 'bound', 'best'] as const).map((key) => steps.map((step) => step[key]))
    const created = new uPlot(options, [steps.map((_, index) => index + 1), ...series], element)
    created.over.addEventListener('click', () => onchoose(created.cursor.idx ?? 0))
    return () => created.destroy()
  }
</script>

<div
  class="frame"
  bind:clientWidth={width}
  bind:clientHeight={height}
  role="img"
  aria-label="The bound and the best score, by round"
>
  <div class="plot" {@attach draw}></div>
  {#if marker}<div class="marker" style:left="{marker.left}px" style:height="{marker.height}px"></div>{/if}
</div>

<style>
  .frame {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  .plot,
  .marker {
    position: absolute;
  }
  .marker {
    border-left: 1px solid var(--ink);
    pointer-events: none;
  }
</style>
