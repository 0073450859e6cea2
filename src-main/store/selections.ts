import type { Finding } from '#shared/api/views.ts'
import type { Database } from './database.ts'

const SELECTIONS_KEPT = 8

/**
 * Lists of sentences that a search or a check has found, each under a name that the window gave it. They are not
 * saved, and do not follow edits, so that a sentence stays in its queue while it is being put right.
 */
export class Selections {
  readonly #db: Database
  /** The oldest first. */
  readonly #sizes = new Map<string, number>()

  constructor(db: Database) {
    this.#db = db
    db.run(`CREATE TEMP TABLE selected (
      selection TEXT, rank INTEGER, sentence_id INTEGER, nodes TEXT, note TEXT,
      PRIMARY KEY (selection, rank), UNIQUE (selection, sentence_id)
    ) WITHOUT ROWID`)
  }

  start(selection: string): void {
    for (const old of [selection, ...[...this.#sizes.keys()].slice(0, 1 - SELECTIONS_KEPT)]) {
      this.#db.run('DELETE FROM selected WHERE selection = ?', old)
      this.#sizes.delete(old)
    }
    this.#sizes.set(selection, 0)
  }

  add(selection: string, findings: readonly Finding[]): void {
    const size = this.#sizes.get(selection)
    if (size === undefined) return
    this.#db.run(
      'INSERT OR IGNORE INTO selected SELECT ?, ? + key, value ->> 0, value ->> 1, value ->> 2 FROM json_each(?)',
      selection,
      size,
      JSON.stringify(findings.map(({ sentence, nodes, note = '' }) => [sentence, nodes.join(' '), note])),
    )
    this.#sizes.set(selection, size + findings.length)
  }
}
