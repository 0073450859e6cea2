import { located, UserError, type Warn } from '../errors.ts'
import type { Row, Sentence, StrayComment } from '../treebank/sentence.ts'
import { counted, quoted } from '../wording.ts'

const COLUMNS = 10
const ID = /^\d+([-.]\d+)?$/
const FIRST_ID = /^(1|1-\d+|0\.1)$/
const SPREADSHEET_PADDING = /\t{9}$/
const STANDARD_COLUMNS = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'

/**
 * Turns the lines of a ten-column CoNLL file into sentences, holding one sentence at a time.
 * It judges only whether a line can be read: faulty trees and tags pass, since people import them to fix them.
 */
export class ConllReader {
  readonly #source: string
  readonly #warn: Warn
  readonly #assumptions = new Set<string>()
  #lineNumber = 0
  #comments: string[] = []
  #rows: Row[] = []
  #strayComments: StrayComment[] = []

  constructor(source: string, warn: Warn) {
    this.#source = source
    this.#warn = warn
  }

  /** Takes the next line, without its line end. Returns a sentence when the line completes one. */
  push(line: string): Sentence | undefined {
    this.#lineNumber++
    const content = line.trimStart()
    if (content === '') return this.end()
    if (content.startsWith('#')) {
      this.#addComment(content.replace(SPREADSHEET_PADDING, ''))
      return undefined
    }
    const row = this.#readRow(content)
    const finished = this.#startsNextSentence(row) ? this.#endWithoutBlankLine() : undefined
    this.#rows.push(row)
    return finished
  }

  /** Returns the sentence that is still open, if any. */
  end(): Sentence | undefined {
    if (this.#rows.length === 0 && this.#comments.length === 0) return undefined
    const sentence: Sentence = { comments: this.#comments, rows: this.#rows }
    const strayComments = this.#strayComments
    this.#comments = []
    this.#rows = []
    this.#strayComments = []
    return strayComments.length > 0 ? { ...sentence, strayComments } : sentence
  }

  #addComment(text: string): void {
    const columns = this.#lineNumber === 1 ? /^#\s*global\.columns\s*=(.*)/.exec(text)?.[1].trim() : undefined
    if (columns !== undefined && columns !== STANDARD_COLUMNS) {
      this.#fail('this is CoNLL-U Plus with columns of its own; only the ten standard columns can be read')
    }
    if (this.#rows.length === 0) this.#comments.push(text)
    else this.#strayComments.push({ afterRows: this.#rows.length, text })
  }

  #startsNextSentence(row: Row): boolean {
    const previous = this.#rows.at(-1)
    if (previous === undefined || !FIRST_ID.test(row.id) || previous.id.includes('-')) return false
    const followsComment = this.#strayComments.at(-1)?.afterRows === this.#rows.length
    // Numbering that starts again is a new sentence, unless it is only the first word that is out of place.
    return this.#rows.some(({ id }) => id === '1') && (followsComment || (row.id === '1' && parseInt(previous.id) > 1))
  }

  #endWithoutBlankLine(): Sentence | undefined {
    this.#assume('took this as a new sentence, though no blank line comes before it')
    const leading = this.#strayComments.filter(({ afterRows }) => afterRows === this.#rows.length)
    this.#strayComments.length -= leading.length
    const sentence = this.end()
    this.#comments = leading.map(({ text }) => text)
    return sentence
  }

  #readRow(line: string): Row {
    const [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = this.#cellsOf(line)
    if (!ID.test(id)) this.#fail(`the id ${quoted(id)} is not a word (3), a range (3-4) or an empty node (3.1)`)
    return { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc }
  }

  #cellsOf(line: string): string[] {
    const cells = line.split('\t')
    if (cells.length === COLUMNS) return cells
    if (cells.length > COLUMNS && cells.slice(COLUMNS).every((cell) => cell.trim() === '')) {
      this.#assume('ignored empty columns after the tenth')
      return cells.slice(0, COLUMNS)
    }
    // With most tabs in place, a space is likelier part of a cell than a lost tab.
    const spaced = line.trimEnd().split(/[ \t]+/)
    if (spaced.length === COLUMNS && cells.length < COLUMNS / 2) {
      this.#assume('read runs of spaces as tabs')
      return spaced
    }
    return this.#fail(`expected ${COLUMNS} columns separated by tabs, found ${counted(cells.length, 'column')}`)
  }

  #assume(assumption: string): void {
    if (this.#assumptions.has(assumption)) return
    this.#assumptions.add(assumption)
    this.#warn(located(this.#source, this.#lineNumber, assumption))
  }

  #fail(cause: string): never {
    throw new UserError(located(this.#source, this.#lineNumber, cause))
  }
}
