<script lang="ts">
  import Overview from '../overview/Overview.svelte'
  import { layout } from '../state/layout.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import Models from './Models.svelte'
  import NamePrompt from './NamePrompt.svelte'
  import Palette from './Palette.svelte'
  import ParseTreebank from './ParseTreebank.svelte'
  import PasteText from './PasteText.svelte'
  import ProjectBrowser from './ProjectBrowser.svelte'
  import RecentProjects from './RecentProjects.svelte'
  import TreebankSettings from './TreebankSettings.svelte'

  const { dialog } = $derived(layout)
  const { treebank } = $derived(session)

  $effect(() => {
    if (treebank === undefined && (dialog === 'parse' || dialog === 'settings' || dialog === 'overview'))
      layout.dialog = undefined
  })
</script>

{#if dialog === 'palette'}<Palette />
{:else if dialog === 'paste'}<PasteText />
{:else if dialog === 'name' && layout.nameRequest}<NamePrompt request={layout.nameRequest} />
{:else if dialog === 'models'}<Models />
{:else if dialog === 'recent'}<RecentProjects />
{:else if dialog === 'newProject' || dialog === 'openProject'}<ProjectBrowser isNew={dialog === 'newProject'} />
{:else if treebank && dialog === 'parse'}<ParseTreebank {treebank} />
{:else if treebank && dialog === 'settings'}<TreebankSettings {treebank} />
{:else if treebank && dialog === 'overview'}<Overview {treebank} />
{/if}
