import { Bases } from './bases.ts'
import { Counterparts } from './counterparts.ts'
import { Database } from './database.ts'
import { Grammars } from './grammars.ts'
import { History } from './history.ts'
import { Links } from './links.ts'
import { Parses } from './parses.ts'
import { Places } from './places.ts'
import { Selections } from './selections.ts'
import { Sentences } from './sentences.ts'
import { Summaries } from './summaries.ts'
import { Trainings } from './trainings.ts'
import { Treebanks } from './treebanks.ts'
import { Vocabularies } from './vocabularies.ts'

/** An open project file. */
export class Project {
  readonly path: string
  readonly treebanks: Treebanks
  readonly sentences: Sentences
  readonly places: Places
  readonly summaries: Summaries
  readonly parses: Parses
  readonly vocabularies: Vocabularies
  readonly selections: Selections
  readonly counterparts: Counterparts
  readonly bases: Bases
  readonly links: Links
  readonly trainings: Trainings
  readonly grammars: Grammars
  readonly history: History
  readonly #db: Database

  constructor(path: string, mode: 'create' | 'open') {
    const db = (this.#db = new Database(path, mode))
    this.path = path
    this.treebanks = new Treebanks(db)
    this.places = new Places(db)
    this.summaries = new Summaries(db)
    this.parses = new Parses(db)
    this.vocabularies = new Vocabularies(db)
    this.bases = new Bases(db)
    this.sentences = new Sentences(db, this)
    this.selections = new Selections(db)
    this.counterparts = new Counterparts(db)
    this.links = new Links(db)
    this.trainings = new Trainings(db)
    this.grammars = new Grammars(db)
    this.history = new History(db, this)
    this.treebanks.discardUnreachable()
    if (this.summaries.isEmpty) this.sentences.summariseAll()
  }

  transaction<Result>(work: () => Result): Result {
    return this.#db.transaction(work)
  }

  unsyncedTransaction(work: () => void): void {
    this.#db.unsyncedTransaction(work)
  }

  close(): void {
    this.#db.close()
  }
}
