import { existsSync, renameSync, rmSync } from 'node:fs'
import { fileError } from '#main/io/system-errors.ts'
import { Bases } from './bases.ts'
import { Counterparts } from './counterparts.ts'
import { Database, databaseError, ifThereIsRoom } from './database.ts'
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
    try {
      ifThereIsRoom(() => this.treebanks.discardUnreachable())
      if (this.summaries.isEmpty) this.sentences.summariseAll()
    } catch (error) {
      db.close()
      throw databaseError(path, error)
    }
  }

  /** Makes a project beside its place and then moves it there, so that a crash never leaves half of one. */
  static async create(path: string, fill?: (project: Project) => Promise<void>): Promise<void> {
    const draft = `${path}.part`
    const discardDraft = (): void => {
      for (const file of [draft, `${draft}-wal`, `${draft}-journal`]) if (existsSync(file)) rmSync(file)
    }
    try {
      discardDraft()
      const project = new Project(draft, 'create')
      try {
        await fill?.(project)
        project.#db.checkpoint()
      } finally {
        project.close()
      }
      // A log that outlived a deleted project of this name would be replayed into the new one.
      rmSync(`${path}-wal`, { force: true })
      renameSync(draft, path)
    } catch (error) {
      discardDraft()
      throw fileError(path, databaseError(path, error))
    }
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
