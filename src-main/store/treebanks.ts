import { treebankSettingsSchema, type TreebankSettings, type TreebankSummary } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import type { Database } from './database.ts'

export interface TreebankState {
  readonly name: string
  /** As JSON. */
  readonly settings: string
  readonly visible: number
}

export class Treebanks {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  list(): TreebankSummary[] {
    const rows = this.#db.all<{ id: number; name: string; settings: string; sentences: number; link: string | null }>(
      `SELECT id, name, settings, links.path AS link,
         (SELECT coalesce(max(position), 0) FROM places WHERE places.treebank_id = treebanks.id) AS sentences
       FROM treebanks LEFT JOIN links ON links.treebank_id = id WHERE visible ORDER BY id`,
    )
    return rows.map(({ link, ...row }) => ({
      ...row,
      settings: treebankSettingsSchema.parse(JSON.parse(row.settings)),
      ...(link !== null && { link }),
    }))
  }

  get(id: number): TreebankSummary {
    const treebank = this.list().find((other) => other.id === id)
    if (treebank === undefined) throw new UserError('That treebank is no longer in the project.')
    return treebank
  }

  /** A new treebank stays hidden until a step of the history shows it. */
  addHidden(name: string, settings: TreebankSettings): number {
    return this.#db.run(
      'INSERT INTO treebanks (name, settings, visible) VALUES (?, ?, 0)',
      name,
      JSON.stringify(settings),
    )
  }

  stateOf(id: number): TreebankState {
    return this.#db.all<TreebankState>('SELECT name, settings, visible FROM treebanks WHERE id = ?', id)[0]
  }

  setState(id: number, { name, settings, visible }: TreebankState): void {
    this.#db.run('UPDATE treebanks SET name = ?, settings = ?, visible = ? WHERE id = ?', name, settings, visible, id)
  }

  discard(id: number): void {
    this.#db.run('DELETE FROM treebanks WHERE id = ?', id)
  }

  /** Deletes what no undo or redo can bring back, such as an import that a crash cut short. */
  discardUnreachable(): void {
    this.#db.run(
      'DELETE FROM treebanks WHERE NOT visible AND NOT EXISTS (SELECT 1 FROM history WHERE treebank_id = treebanks.id)',
    )
  }
}
