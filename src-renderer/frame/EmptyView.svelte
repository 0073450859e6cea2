<script lang="ts">
  import { call } from '../shell/api.ts'
  import { attempt } from '../state/notices.svelte.ts'
  import { session } from '../state/session.svelte.ts'
  import CommandButton from '../ui/CommandButton.svelte'
</script>

<div class="empty">
  {#if session.project === undefined}
    <h2>No project is open</h2>
    {#if session.app?.startupProblem}<p class="problem" role="alert">{session.app.startupProblem}</p>{/if}
    <div class="row">
      <CommandButton command="newProject" label="New project" look="primary" />
      <CommandButton command="openProject" label="Open a project" look="outlined" />
      <button class="outlined" onclick={() => attempt(() => call('project.openSample', {}))}>Open the sample</button>
    </div>
  {:else if session.project.treebanks.length === 0 || session.treebank?.sentences === 0}
    <h2>Nothing here yet</h2>
    <p class="faint">Paste text to have it parsed, import a treebank or a text file, or start a grammar.</p>
    <div class="row">
      <CommandButton command="pasteText" label="Paste text" look="primary" />
      <CommandButton command="importFile" label="Import a file" look="outlined" />
      <CommandButton command="linkFiles" label="Work on files in place" look="outlined" />
      <CommandButton command="newGrammar" label="New grammar" look="outlined" />
    </div>
  {:else if session.treebank && session.list.total === 0}
    <h2>No sentence matches</h2>
    <CommandButton command="showAll" label="Show all sentences" look="outlined" />
  {/if}
</div>

<style>
  .empty {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 12px;
    height: 100%;
    padding: 24px;
    text-align: center;
  }
  h2 {
    font-size: 17px;
  }
</style>
