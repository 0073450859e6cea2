import { formatConllu, parseWritten } from '#shared/formats/conllu.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import type { Database } from './database.ts'

/** The other version of each sentence, while its treebank is being compared. They are not saved. */
export class Counterparts {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
    db.run('CREATE TEMP TABLE counterparts (sentence_id INTEGER PRIMARY KEY, conllu TEXT)')
  }

  clear(treebank: number): void {
    this.#db.run(
      'DELETE FROM counterparts WHERE sentence_id IN (SELECT id FROM sentences WHERE treebank_id = ?)',
      treebank,
    )
  }

  set(sentence: number, other: Sentence): void {
    this.#db.run('INSERT OR REPLACE INTO counterparts VALUES (?, ?)', sentence, formatConllu(other))
  }

  of(sentence: number): Sentence | undefined {
    return this.#db
      .column<string>('SELECT conllu FROM counterparts WHERE sentence_id = ?', sentence)
      .map(parseWritten)
      .at(0)
  }
}
