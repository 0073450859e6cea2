import type { Database } from './database.ts'

export interface Link {
  /** A file, or a folder of files. */
  readonly path: string
  /** Their sizes and times when they were last read or written. */
  readonly stamp: string
  /** The mark in the history of the state that they hold. */
  readonly written: string
}

/** The files that treebanks are linked to. */
export class Links {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  of(treebank: number): Link | undefined {
    return this.#db.all<Link>('SELECT path, stamp, written FROM links WHERE treebank_id = ?', treebank).at(0)
  }

  set(treebank: number, link: Link): void {
    this.#db.run('INSERT OR REPLACE INTO links VALUES (:treebank, :path, :stamp, :written)', { treebank, ...link })
  }

  remove(treebank: number): void {
    this.#db.run('DELETE FROM links WHERE treebank_id = ?', treebank)
  }
}
