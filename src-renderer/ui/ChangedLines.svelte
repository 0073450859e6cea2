<script lang="ts">
  const { removed, added }: { removed: readonly string[]; added: readonly string[] } = $props()
</script>

<div class="code">
  {#each removed as line, index (index)}<del>− {line}</del>{/each}
  {#each added as line, index (index)}<ins>+ {line}</ins>{/each}
</div>

<style>
  del,
  ins {
    display: block;
    padding: 0 4px 0 calc(4px + 2ch);
    font-size: 11px;
    text-indent: -2ch;
    text-decoration: none;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    tab-size: 2;
  }
  del {
    background: var(--danger-wash);
  }
  ins {
    background: var(--accent-wash);
  }
</style>
