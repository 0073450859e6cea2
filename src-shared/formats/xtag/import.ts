import { UserError } from '../../errors.ts'
import { commentLines, ImportNotes, type ImportedGrammar, type TextFile } from '../imported-grammar.ts'
import { writeName } from '../ltag-scanner.ts'
import { writeLine, writeTree } from '../ltag-writer.ts'
import { xtagLexicon } from './lexicon.ts'
import { keyword, listsIn, readLisp } from './lisp.ts'
import { xtagMorphology } from './morphology.ts'
import { XtagTemplates } from './templates.ts'
import { readXtagTrees, type XtagTree } from './trees.ts'

/** The kinds of file in an XTAG release, by their paths inside it. */
export const XTAG_FILES = {
  description: /\.gram$/i,
  trees: /\.trees$/i,
  templates: /\.lex$/i,
  defaults: /default[^/]*\.dat$/i,
  morphology: /morph[^/]*\.flat$/i,
  lexicon: /\.flat$/i,
  mapping: /\.mapping$/i,
}
export type XtagFiles = Record<keyof typeof XTAG_FILES, readonly TextFile[]>

/** What `english.gram` names that has no place in a grammar. */
const UNUSED = { ':corpus-data-files': 'the corpus counts', ':example-files': 'the example sentences' }

export function importXtag(files: XtagFiles, start = 'S'): ImportedGrammar {
  const notes = new ImportNotes()
  const description = files.description.flatMap(readLisp).flatMap(listsIn)
  const setting = (name: string): string | undefined => description.map((list) => keyword(list, name)).find((value) => value !== undefined)
  for (const [name, what] of Object.entries(UNUSED)) if (setting(name) !== undefined) notes.add('Left out: files that are no part of the grammar', what)
  const looseFiles = description.find(({ items }) => items[0] === ':tree-files')?.items

  const named = new Map<string, readonly XtagTree[]>()
  const sections = files.trees.map((file) => {
    const trees = readXtagTrees(file, notes).filter((tree) => {
      if (named.has(tree.name)) notes.add('Left out: second trees of the same name', `${tree.name} in ${stemOf(file)}`)
      return !named.has(tree.name) && named.set(tree.name, [tree])
    })
    const isFamily = trees.length > 0 && (looseFiles ? !looseFiles.includes(stemOf(file)) : stemOf(file).startsWith('T'))
    const family = familyName(stemOf(file), trees)
    if (isFamily) named.set(family, trees)
    return [
      ...(isFamily ? [writeLine(['family', ...[family, ...trees.map(({ name }) => name)].map((name) => writeName(name))]), ''] : []),
      ...trees.flatMap(({ name, root, comment }) => [...commentLines(comment), writeTree(name, root), '']),
    ]
  })
  if (named.size === 0) throw new UserError(`${files.trees.at(0)?.name ?? 'the folder'}: there is no tree to import`)

  const templates = new XtagTemplates(files.templates.at(0), notes)
  const { bundles, defaults, lemmas } = xtagLexicon([...files.defaults, ...files.lexicon], named, templates, notes)
  const { rules, forms } = xtagMorphology(files.morphology, files.mapping.at(0), templates, notes)
  for (const kind of ['lexicon', 'morphology', 'templates', 'description'] as const)
    if (files[kind].length === 0) notes.add('Not found in the folder', `the ${kind}`)
  const startLine = writeLine(['start', writeName(start, 'label')], templates.bracketsFor(setting(':start-feature') ?? ''))
  return notes.finish(`Imported from ${setting(':pretty-name') ?? 'XTAG'}.`, [
    [startLine],
    ...sections,
    [...templates.lines(), ...bundles],
    [...rules, ...defaults],
    lemmas,
    forms,
  ])
}

function stemOf({ name }: TextFile): string {
  return name.replace(/^.*[/\\]|\.trees(\.gz)?$/gi, '')
}

/** Files whose names differ only in case have been renamed with `_`; their trees still spell the family's name. */
function familyName(stem: string, trees: readonly XtagTree[]): string {
  const spellings = trees.map(({ name }) => `T${name.slice(1)}`)
  return (stem.includes('_') ? spellings.find((name) => name.toLowerCase() === stem.replaceAll('_', '').toLowerCase()) : undefined) ?? stem
}
