<script lang="ts">
  import { flushSync } from 'svelte'
  import { COMMANDS, type CommandId } from '#shared/api/commands.ts'
  import { isAvailable, perform } from '../state/actions.ts'
  import { layout } from '../state/layout.svelte.ts'
  import Dialog from '../ui/Dialog.svelte'
  import { chordLabel } from '../ui/keys.ts'
  import Picker from '../ui/Picker.svelte'

  const choices = (Object.keys(COMMANDS) as CommandId[])
    .filter((id) => id !== 'palette' && isAvailable(id))
    .map((id) => {
      const { menu, title, keys } = COMMANDS[id]
      return {
        value: id,
        label: menu === 'Word' || menu === 'Node' ? `${menu}: ${title.toLowerCase()}` : title,
        note: chordLabel(keys[0]),
      }
    })

  function onpick(id: string): void {
    // The page behind a dialog cannot take the focus, which some commands need.
    flushSync(() => (layout.dialog = undefined))
    perform(id as CommandId)
  }
</script>

<Dialog title="Commands" width={500}><Picker label="Type a command" {choices} height={420} {onpick} /></Dialog>
