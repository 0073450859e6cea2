import type { Warn } from '../errors.ts'
import type { Layout, Sentence } from '../treebank/sentence.ts'
import { listed } from '../wording.ts'
import { isSameLayout, layoutIn, outgrowsLayout, STANDARD_LAYOUT, widened } from './conllu-plus.ts'
import { formatLines } from './conllu.ts'
import { formatConllx, lostInConllx } from './conllx.ts'

export const TREEBANK_FORMATS = ['conllu', 'conllx'] as const
export type TreebankFormat = (typeof TREEBANK_FORMATS)[number]
export type InputFormat = TreebankFormat | 'text'

export const FORMAT_NAMES: Record<TreebankFormat, string> = { conllu: 'CoNLL-U', conllx: 'CoNLL-X' }

/** The format that a file's name claims, if it claims one. */
export function formatByExtension(fileName: string): TreebankFormat | undefined {
  const extension = /\.(conll[ux]?|conllup|cupt)(\.gz)?$/i.exec(fileName)?.[1].toLowerCase()
  return extension === undefined ? undefined : /^conllx?$/.test(extension) ? 'conllx' : 'conllu'
}

/** Whether the first lines of a file are columns rather than prose. A faulty row counts, so that it gets its error. */
export function looksLikeConll(lines: readonly string[]): boolean {
  const content = lines.map((line) => line.trim()).filter((line) => line !== '')
  if (content.some((line) => /^#\s*(sent_id|text|global\.columns)\s*=/.test(line))) return true
  const first = content.find((line) => !line.startsWith('#'))
  if (first === undefined || !/^\d+([-.]\d+)?\s/.test(first)) return false
  const spaced = first.split(/\s+/)
  return first.split('\t').length > 3 || (spaced.length === 10 && /^(\d+|_)$/.test(spaced[6]) && spaced.includes('_'))
}

/** Writes sentences one by one, and says at the end what the format could not hold. */
export class TreebankWriter {
  readonly #format: TreebankFormat
  readonly #lost = new Set<string>()
  #layout: Layout | undefined

  constructor(format: TreebankFormat) {
    this.#format = format
  }

  format(sentence: Sentence): string {
    if (this.#format === 'conllu') return this.#underHeader(outgrowsLayout(sentence) ? widened(sentence) : sentence)
    for (const kind of lostInConllx(sentence)) this.#lost.add(kind)
    return formatConllx(sentence)
  }

  reportLosses(warn: Warn): void {
    if (this.#lost.size > 0) warn(`${FORMAT_NAMES[this.#format]} cannot hold ${listed([...this.#lost])}: left out`)
  }

  #underHeader(sentence: Sentence): string {
    const { layout, comments } = sentence
    const isDeclared = isSameLayout(layout, this.#layout) || (!layout && layoutIn(comments.at(0) ?? '') !== undefined)
    this.#layout = layout
    return (isDeclared ? '' : `${(layout ?? STANDARD_LAYOUT).header}\n`) + formatLines(sentence)
  }
}
