import { digestOf } from '#main/io/digest.ts'
import type { Database } from './database.ts'

/** The base of a sentence that no file has. */
export const NO_BASE = ''

/** What each sentence was when its file last had it, which tells a change made here from one made there. */
export class Bases {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  of(sentence: number): string {
    const stored = this.#db.column<string>('SELECT digest FROM bases WHERE sentence_id = ?', sentence).at(0)
    if (stored !== undefined) return stored
    // The first step that changed the sentence holds it as it was imported.
    const sql = `SELECT coalesce(
      (SELECT annotation FROM history_sentences JOIN history ON history.id = history_id
       WHERE history_sentences.sentence_id = :sentence AND annotation IS NOT NULL AND NOT undone ORDER BY history_id LIMIT 1),
      (SELECT annotation FROM sentences WHERE id = :sentence))`
    return digestOf(this.#db.column<string>(sql, { sentence })[0])
  }

  set(sentence: number, digest: string): void {
    this.#db.run('INSERT OR REPLACE INTO bases VALUES (?, ?)', sentence, digest)
  }
}
