<script lang="ts">
  import { COMMANDS, type CommandId } from '#shared/api/commands.ts'
  import { focusTree, perform } from '../state/actions.ts'

  /** A field with a command can be changed. */
  const { name, value, command }: { name: string; value: string; command?: CommandId } = $props()

  function change(id: CommandId): void {
    focusTree()
    perform(id)
  }
</script>

{#snippet content()}
  <span class="faint">{name}</span>
  <span class="value">{value.length > 1 ? value.replaceAll('|', '\n') : value}</span>
{/snippet}

{#if command}
  <button class="field" onclick={() => change(command)}>
    {@render content()}<kbd>{COMMANDS[command].keys[0]}</kbd>
  </button>
{:else}
  <div class="field">{@render content()}</div>
{/if}

<style>
  .field {
    display: grid;
    grid-template-columns: 62px minmax(0, 1fr) auto;
    align-items: baseline;
    gap: 6px;
    width: 100%;
    padding: 3px 6px;
    border: 0;
  }
  .value {
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
  kbd {
    width: 20px;
    padding: 0;
    text-align: center;
  }
</style>
