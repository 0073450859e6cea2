<script lang="ts">
  import { pathOf } from '#shared/treebank/arc-layout.ts'
  import { LABEL_SIZE } from './measure-text.ts'
  import type { SceneArc } from './scene.ts'

  interface Props {
    arc: SceneArc
    /** Where the arc meets the words, and whether it stands above (-1) or hangs below (1). */
    y: number
    direction: 1 | -1
    /** All lines are drawn before any label, so that no line strikes one through. */
    part: 'line' | 'label'
    isSelected?: boolean
    isAtFault?: boolean
  }
  const { arc, y, direction, part, isSelected = false, isAtFault = false }: Props = $props()
  const labelY = $derived(y + direction * arc.height)
</script>

<g class={arc.kind} class:moved={arc.isMoved} class:selected={isSelected} class:fault={isAtFault}>
  {#if part === 'line'}
    {@const path = pathOf(arc, y, direction)}
    <path class="halo" d={path} />
    <path
      class="line"
      d={path}
      data-arc={direction < 0 ? `${arc.head}-${arc.dependent}` : undefined}
      data-kind={arc.kind}
    />
    <path class="tip" d="M{arc.to} {y}l-3.5 {direction * 7}h7z" />
  {:else if arc.label !== ''}
    <g data-label={direction < 0 ? arc.dependent : undefined}>
      <rect x={arc.labelAt - arc.labelWidth / 2} y={labelY - 8} width={arc.labelWidth} height="16" rx="4" />
      <text x={arc.labelAt} y={labelY + 4} font-size={LABEL_SIZE}>{arc.label}</text>
    </g>
  {/if}
</g>

<style>
  .pinned {
    color: var(--ink);
    --tip: currentColor;
    --chip: var(--hover);
  }
  .proposed,
  .freed {
    color: var(--proposed);
  }
  .former,
  .annotated {
    color: var(--faint);
  }
  .moved {
    color: var(--moved);
    --chip: var(--moved-wash);
    --stroke: 2.2;
  }
  .forbidden,
  .fault {
    color: var(--danger);
  }
  .selected {
    --stroke: 2.2;
    --edge: currentColor;
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-width: var(--stroke, 1.2);
  }
  .halo {
    stroke: var(--paper);
    stroke-width: 5;
  }
  .tip {
    fill: var(--tip, var(--paper));
    stroke-width: 1.2;
    stroke-linejoin: round;
  }
  :is(.former, .annotated, .forbidden) .line {
    stroke-dasharray: 3 3;
  }
  rect {
    fill: var(--chip, var(--paper));
    stroke: var(--edge, none);
  }
  text {
    fill: currentColor;
    font-weight: 500;
    text-anchor: middle;
  }
  [data-label] {
    cursor: pointer;
  }
</style>
