import type { Row, Sentence } from '../treebank/sentence.ts'
import { ConllReader } from './conll-reader.ts'

/** Reads CoNLL-U that is already in memory. Files go through ConllReader a line at a time. */
export function parseConllu(text: string, source = 'text'): Sentence[] {
  const reader = new ConllReader(source, () => undefined)
  const sentences = text.split('\n').map((line) => reader.push(line))
  return [...sentences, reader.end()].filter((sentence) => sentence !== undefined)
}

/** The inverse of `formatRow`, for lines that Espalier wrote itself. */
export function parseRow(line: string): Row {
  const [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = line.split('\t')
  return { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc }
}

export function formatRow(row: Row): string {
  const { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc } = row
  return `${id}\t${form}\t${lemma}\t${upos}\t${xpos}\t${feats}\t${head}\t${deprel}\t${deps}\t${misc}`
}

/** One sentence, with the blank line that ends it. */
export function formatConllu(sentence: Sentence): string {
  const lines = sentence.rows.map(formatRow)
  for (const { afterRows, text } of sentence.strayComments ?? []) lines[afterRows - 1] += `\n${text}`
  return `${[...sentence.comments, ...lines].join('\n')}\n\n`
}
