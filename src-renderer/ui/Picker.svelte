<script lang="ts">
  import { matching, type Choice } from './completion.ts'

  interface Props {
    label: string
    choices: readonly Choice[]
    /** Whether what is typed may be taken as it is. */
    allowsNew?: boolean
    /** Whether what is typed comes before the choices, as for a word rather than a label. */
    prefersTyped?: boolean
    initial?: string
    height?: number
    onpick: (value: string) => void
  }
  const {
    label,
    choices,
    allowsNew = false,
    prefersTyped = false,
    initial = '',
    height = 220,
    onpick,
  }: Props = $props()
  const id = $props.id()

  const MOST_SHOWN = 100
  // svelte-ignore state_referenced_locally
  let typed = $state(initial)
  let active = $state(0)
  const shown = $derived.by(() => {
    const found = matching(choices, prefersTyped && typed === initial ? '' : typed).slice(0, MOST_SHOWN)
    const value = typed.trim()
    const isNew = allowsNew && value !== '' && !found.some((choice) => choice.value === value)
    return isNew
      ? found.toSpliced(prefersTyped ? 0 : found.length, 0, { value, label: value, note: 'as typed' })
      : found
  })

  $effect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }))

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || shown.length === 0) return
    if (event.key === 'ArrowDown') active = (active + 1) % shown.length
    else if (event.key === 'ArrowUp') active = (active + shown.length - 1) % shown.length
    else if (event.key === 'Tab' && allowsNew) [typed, active] = [shown[active].value, 0]
    else if (event.key === 'Enter') onpick(shown[active].value)
    else return
    event.preventDefault()
  }

  function takeFocus(input: HTMLInputElement): void {
    input.focus()
    input.select()
  }
</script>

<div class="picker">
  <input
    bind:value={typed}
    {@attach takeFocus}
    {onkeydown}
    oninput={() => (active = 0)}
    data-first
    role="combobox"
    aria-label={label}
    placeholder={label}
    aria-expanded="true"
    aria-controls={id}
    aria-activedescendant={shown.length > 0 ? `${id}-${active}` : undefined}
    autocomplete="off"
    spellcheck="false"
    dir="auto"
  />
  <div {id} role="listbox" aria-label={label} style:max-height="{height}px">
    {#each shown as choice, index (choice.value)}
      <button
        id="{id}-{index}"
        type="button"
        role="option"
        tabindex="-1"
        aria-selected={index === active}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => onpick(choice.value)}
      >
        <span class="clipped spacer" title={choice.label}>{choice.label}</span>
        {#if choice.note}<small>{choice.note}</small>{/if}
      </button>
    {/each}
  </div>
  {#if shown.length === 0 && typed !== ''}<p class="faint">Nothing matches.</p>{/if}
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  [role='listbox'] {
    overflow-y: auto;
  }
  button {
    display: flex;
    width: 100%;
  }
  [aria-selected='true'] {
    background: var(--accent-wash);
    font-weight: 550;
  }
</style>
