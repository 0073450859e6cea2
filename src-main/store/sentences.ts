import type { Place, SentenceView } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { formatConllu, parseConllu } from '#shared/formats/conllu.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { NO_MARKS, type Marks } from '#shared/treebank/worksheet.ts'
import type { Database } from './database.ts'
import type { Parses } from './parses.ts'
import type { Summaries } from './summaries.ts'

/** All that can change about a sentence, as it is stored. */
export interface SentenceState {
  readonly annotation: string
  readonly marks: string
  readonly parseId: number | null
}

interface SentenceRow extends SentenceState {
  readonly id: number
  readonly treebank: number
  readonly position: number
}

export interface StoredSentence extends SentenceView {
  readonly state: SentenceState
}

const COLUMNS = 'id, treebank_id AS treebank, position, annotation, marks, parse_id AS parseId'
const BATCH_SIZE = 100

export function isSameState(a: SentenceState, b: SentenceState): boolean {
  return a.annotation === b.annotation && a.marks === b.marks && a.parseId === b.parseId
}

export class Sentences {
  readonly #db: Database
  readonly #parses: Parses
  readonly #summaries: Summaries

  constructor(db: Database, parses: Parses, summaries: Summaries) {
    this.#db = db
    this.#parses = parses
    this.#summaries = summaries
  }

  /** Adds sentences after the `count` that the treebank has. */
  append(treebank: number, count: number, sentences: readonly Sentence[]): void {
    this.#db.transaction(() => {
      sentences.forEach((annotation, index) => {
        const position = count + index + 1
        const id = this.#db.run(
          'INSERT INTO sentences (treebank_id, position, annotation, marks) VALUES (?, ?, ?, ?)',
          ...[treebank, position, formatConllu(annotation), JSON.stringify(NO_MARKS)],
        )
        this.#summaries.update({ id, treebank, position, worksheet: { annotation, parse: null, marks: NO_MARKS } })
      })
    })
  }

  get(id: number): StoredSentence {
    return this.#read(this.#row(id))
  }

  stateOf(id: number): SentenceState {
    const { annotation, marks, parseId } = this.#row(id)
    return { annotation, marks, parseId }
  }

  /** Changes outside the history cannot be undone, so only History and imports call this. */
  setState(id: number, { annotation, marks, parseId }: SentenceState): void {
    this.#db.run(
      'UPDATE sentences SET annotation = ?, marks = ?, parse_id = ? WHERE id = ?',
      annotation,
      marks,
      parseId,
      id,
    )
    this.#summaries.update(this.get(id))
  }

  /** A treebank in order. Each batch is read when it is asked for, so other work can go on in between. */
  *batches(treebank: number): Generator<StoredSentence[]> {
    const sql = `SELECT ${COLUMNS} FROM sentences WHERE treebank_id = ? AND position > ? ORDER BY position LIMIT ${BATCH_SIZE}`
    for (let after = 0; ; after += BATCH_SIZE) {
      const rows = this.#db.all<SentenceRow>(sql, treebank, after)
      if (rows.length === 0) return
      yield rows.map((row) => this.#read(row))
    }
  }

  get lastOpened(): Place | null {
    const sql = `SELECT treebank_id AS treebank, sentences.id AS sentence FROM bookmarks
      JOIN sentences ON sentences.id = sentence_id JOIN treebanks ON treebanks.id = treebank_id
      WHERE bookmarks.name = 'last' AND visible`
    return this.#db.all<Place>(sql).at(0) ?? null
  }

  markOpened(id: number): void {
    this.#db.run("INSERT OR REPLACE INTO bookmarks VALUES ('last', ?)", id)
  }

  #row(id: number): SentenceRow {
    const row = this.#db.all<SentenceRow>(`SELECT ${COLUMNS} FROM sentences WHERE id = ?`, id).at(0)
    if (row === undefined) throw new UserError('That sentence is no longer in the project.')
    return row
  }

  #read({ id, treebank, position, ...state }: SentenceRow): StoredSentence {
    const parse = state.parseId === null ? undefined : this.#parses.get(state.parseId)
    const marks = { ...NO_MARKS, ...(JSON.parse(state.marks) as Partial<Marks>) }
    const worksheet = { annotation: parseConllu(state.annotation)[0], parse: parse?.sentence ?? null, marks }
    return { id, treebank, position, worksheet, parse: parse?.record ?? null, state }
  }
}
