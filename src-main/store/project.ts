import { Database } from './database.ts'
import { Grammars } from './grammars.ts'
import { History } from './history.ts'
import { Parses } from './parses.ts'
import { Sentences } from './sentences.ts'
import { Summaries } from './summaries.ts'
import { Treebanks } from './treebanks.ts'
import { Vocabularies } from './vocabularies.ts'

/** An open project file. */
export class Project {
  readonly path: string
  readonly treebanks: Treebanks
  readonly sentences: Sentences
  readonly summaries: Summaries
  readonly parses: Parses
  readonly vocabularies: Vocabularies
  readonly grammars: Grammars
  readonly history: History
  readonly #db: Database

  constructor(path: string, mode: 'create' | 'open') {
    const db = (this.#db = new Database(path, mode))
    this.path = path
    this.treebanks = new Treebanks(db)
    this.summaries = new Summaries(db)
    this.parses = new Parses(db)
    this.vocabularies = new Vocabularies(db)
    this.sentences = new Sentences(db, this.parses, this.summaries)
    this.grammars = new Grammars(db)
    this.history = new History(db, this.treebanks, this.sentences, this.grammars)
    this.treebanks.discardUnreachable()
  }

  transaction<Result>(work: () => Result): Result {
    return this.#db.transaction(work)
  }

  close(): void {
    this.#db.close()
  }
}
