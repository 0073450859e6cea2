<script lang="ts">
  import 'uplot/dist/uPlot.min.css'
  import type { Snippet } from 'svelte'
  import { MediaQuery } from 'svelte/reactivity'
  import uPlot from 'uplot'
  import type { PlotLook, PlotOptions } from './plot-look.ts'

  interface Props {
    label: string
    data: uPlot.AlignedData
    options: (look: PlotLook) => PlotOptions
    children?: Snippet
  }
  const { label, data, options, children }: Props = $props()

  const isDark = new MediaQuery('prefers-color-scheme: dark')
  let width = $state(0)
  let height = $state(0)

  function draw(element: HTMLElement): (() => void) | undefined {
    if (width === 0) return undefined
    // Read here, so that the colours are looked up again when the scheme changes.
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
    const created = new uPlot({ width, height, legend: { show: false }, ...options({ color, axis }) }, data, element)
    return () => created.destroy()
  }
</script>

<div class="frame" bind:clientWidth={width} bind:clientHeight={height} role="img" aria-label={label}>
  <div class="plot" {@attach draw}></div>
  {@render children?.()}
</div>

<style>
  .frame {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  .plot {
    position: absolute;
  }
</style>
