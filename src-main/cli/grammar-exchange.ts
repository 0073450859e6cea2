import type { Command } from 'commander'
import { exportXmg } from '#shared/formats/xmg/export.ts'
import { sizeOf, usableGrammar } from '#shared/grammar/check.ts'
import { listed } from '#shared/wording.ts'
import { importGrammar, writeXmg, xmgPaths } from '#main/io/grammar-files.ts'
import { withOutput } from '#main/io/output.ts'
import { readGrammar } from './analyses.ts'
import { warn, type CommonOptions } from './options.ts'

export async function importFrom(
  paths: string[],
  { start, encoding, output }: CommonOptions & { start?: string },
): Promise<void> {
  const { text, notes = [] } = await importGrammar(paths, { start, encoding, warn })
  const grammar = usableGrammar(text, paths[0])
  await withOutput(output, (write) => write(text))
  for (const note of notes) warn(note)
  if (!grammar.trees.some((tree) => grammar.canStart(tree)))
    warn(`no initial tree has the start label ${[...grammar.startLabels].join(' or ')}; --start sets another`)
  console.error(`Imported ${sizeOf(grammar)}.`)
}

export async function exportTo(path: string, options: CommonOptions, command: Command): Promise<void> {
  if (options.output === undefined || options.output === '-')
    command.error('error: an export is three files, so it needs -o FILE.xml')
  const grammar = await readGrammar(path, options.encoding)
  const parts = exportXmg(grammar)
  await writeXmg(options.output, parts)
  for (const note of parts.notes) warn(note)
  console.error(`Wrote ${listed(xmgPaths(options.output))}.`)
}
