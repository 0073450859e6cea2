import { UserError } from '../../errors.ts'
import { commentLines, ImportNotes, type ImportedGrammar, type TextFile } from '../imported-grammar.ts'
import { writeName } from '../ltag-scanner.ts'
import { writeLine, writeTree } from '../ltag-writer.ts'
import { withGreek } from './equations.ts'
import { xtagLexicon } from './lexicon.ts'
import { keyword, listsIn, readLisp } from './lisp.ts'
import { xtagMorphology } from './morphology.ts'
import { XtagTemplates } from './templates.ts'
import { readXtagTrees, type XtagTree } from './trees.ts'

/** The kinds of file in an XTAG release, by their names. */
export const XTAG_FILES = {
  description: /\.gram$/i,
  trees: /\.trees$/i,
  templates: /\.lex$/i,
  defaults: /default.*\.dat$/i,
  morphology: /morph.*\.flat$/i,
  lexicon: /\.flat$/i,
  mapping: /\.mapping$/i,
  counts: /^unigram\.data$/i,
}
export type XtagFiles = Record<keyof typeof XTAG_FILES, readonly TextFile[]>

export function importXtag(files: XtagFiles, start = 'S'): ImportedGrammar {
  const notes = new ImportNotes()
  const description = files.description.flatMap(readLisp).flatMap(listsIn)
  const setting = (name: string): string | undefined =>
    description.map((list) => keyword(list, name)).find((value) => value !== undefined)
  if (setting(':example-files') !== undefined) notes.add('Left out: the files of example sentences')
  const weightOf = treeWeights(files.counts, notes)
  const looseFiles = description.find(({ items }) => items[0] === ':tree-files')?.items

  const named = new Map<string, readonly XtagTree[]>()
  const sections = files.trees.map((file) => {
    const trees = readXtagTrees(file, notes).filter((tree) => {
      if (named.has(tree.name)) notes.add('Left out: second trees of the same name', `${tree.name} in ${stemOf(file)}`)
      return !named.has(tree.name) && named.set(tree.name, [tree])
    })
    const isFamily =
      trees.length > 0 && (looseFiles ? !looseFiles.includes(stemOf(file)) : stemOf(file).startsWith('T'))
    const family = familyName(stemOf(file), trees)
    if (isFamily) named.set(family, trees)
    return [
      ...(isFamily
        ? [writeLine(['family', ...[family, ...trees.map(({ name }) => name)].map((name) => writeName(name))]), '']
        : []),
      ...trees.flatMap(({ name, root, comment }) => [
        ...commentLines(comment),
        writeTree(name, root, [], weightOf(name)),
        '',
      ]),
    ]
  })
  if (named.size === 0) throw new UserError(`${files.trees.at(0)?.name ?? 'the folder'}: there is no tree to import`)

  const templates = new XtagTemplates(files.templates.at(0), notes)
  const { bundles, defaults, lemmas, listed } = xtagLexicon(
    [...files.defaults, ...files.lexicon],
    named,
    templates,
    notes,
  )
  const { rules, forms } = xtagMorphology(files.morphology, files.mapping.at(0), listed, templates, notes)
  for (const kind of ['lexicon', 'morphology', 'templates', 'description'] as const)
    if (files[kind].length === 0) notes.add('Not found in the folder', `the ${kind}`)
  const startLine = writeLine(
    ['start', writeName(start, 'label')],
    templates.bracketsFor(setting(':start-feature') ?? ''),
  )
  return notes.finish(`Imported from ${setting(':pretty-name') ?? 'XTAG'}.`, [
    [startLine],
    ...sections,
    [...templates.lines(), ...bundles],
    [...rules, ...defaults],
    lemmas,
    forms,
  ])
}

/** The logarithm of each tree's share of the corpus counts, `(54197 "βAn")`. A tree that has none is counted once. */
function treeWeights(files: readonly TextFile[], notes: ImportNotes): (tree: string) => number {
  const counts = new Map<string, number>()
  for (const {
    items: [count, tree],
  } of files.flatMap(readLisp).flatMap(listsIn)) {
    if (typeof tree === 'string' && Number(count) > 0)
      counts.set(withGreek(tree), (counts.get(withGreek(tree)) ?? 0) + Number(count))
  }
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0)
  if (total > 0) notes.add("Changed: the corpus counts are the trees' weights, summed over parts of speech")
  return (tree) => (total > 0 ? Number(Math.log((counts.get(tree) ?? 1) / total).toFixed(1)) : 0)
}

function stemOf({ name }: TextFile): string {
  return name.replace(/^.*[/\\]|\.trees(\.gz)?$/gi, '')
}

/** Files whose names differ only in case have been renamed with `_`; their trees still spell the family's name. */
function familyName(stem: string, trees: readonly XtagTree[]): string {
  const spellings = trees.map(({ name }) => `T${name.slice(1)}`)
  return (
    (stem.includes('_')
      ? spellings.find((name) => name.toLowerCase() === stem.replaceAll('_', '').toLowerCase())
      : undefined) ?? stem
  )
}
