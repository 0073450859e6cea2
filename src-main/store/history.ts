import type { ChangePlace } from '#shared/api/views.ts'
import type { Database } from './database.ts'
import type { GrammarPart, Grammars } from './grammars.ts'
import { isSameState, type Sentences, type SentenceState } from './sentences.ts'
import type { Treebanks, TreebankState } from './treebanks.ts'

type Direction = 'undo' | 'redo'

interface Entry {
  readonly id: number
  readonly label: string
  readonly place: ChangePlace
}

/** The changes of one step of the history. */
export interface Step {
  setSentence(id: number, state: SentenceState): void
  setTreebank(change: Partial<TreebankState>): void
  setGrammarPart(part: GrammarPart, value: string | null): void
}

const NEXT_ENTRY: Record<Direction, string> = {
  undo: 'WHERE NOT undone ORDER BY id DESC',
  redo: 'WHERE undone ORDER BY id',
}

/** The project's one line of undo and redo. It is in the file, so it outlasts the program. */
export class History {
  readonly #db: Database
  readonly #treebanks: Treebanks
  readonly #sentences: Sentences
  readonly #grammars: Grammars

  constructor(db: Database, treebanks: Treebanks, sentences: Sentences, grammars: Grammars) {
    this.#db = db
    this.#treebanks = treebanks
    this.#sentences = sentences
    this.#grammars = grammars
  }

  /** Makes some changes as one transaction and one step. Returns the step's id. */
  record(label: string, place: ChangePlace, change: (step: Step) => void): number {
    return this.#db.transaction(() => {
      this.#db.run('DELETE FROM history WHERE undone')
      const sql = 'INSERT INTO history (created_at, label, treebank_id, sentence_id, grammar_id) VALUES (?, ?, ?, ?, ?)'
      const ids = 'grammar' in place ? [null, null, place.grammar] : [place.treebank, place.sentence, null]
      const id = this.#db.run(sql, new Date().toISOString(), label, ...ids)
      change(this.#step(id, place))
      return id
    })
  }

  /** Adds changes to a step, unless the history has moved on from it. Returns whether it did. */
  extend(id: number, change: (step: Step) => void): boolean {
    const last = this.next('undo')
    if (last?.id !== id || this.next('redo') !== undefined) return false
    this.#db.transaction(() => change(this.#step(id, last.place)))
    return true
  }

  next(direction: Direction): Entry | undefined {
    const sql = `SELECT id, label, treebank_id AS treebank, sentence_id AS sentence, grammar_id AS grammar FROM history ${NEXT_ENTRY[direction]} LIMIT 1`
    const row = this.#db
      .all<{ id: number; label: string; treebank: number; sentence: number | null; grammar: number | null }>(sql)
      .at(0)
    if (row === undefined) return undefined
    const { id, label, treebank, sentence, grammar } = row
    return { id, label, place: grammar === null ? { treebank, sentence } : { grammar } }
  }

  /** Undoes or redoes one step, and returns where it was. */
  move(direction: Direction): ChangePlace | null {
    const entry = this.next(direction)
    if (entry === undefined) return null
    this.#db.transaction(() => {
      const { id, place } = entry
      const sentences = this.#db.all<{ id: number; annotation: string | null; marks: string; parseId: number | null }>(
        'DELETE FROM history_sentences WHERE history_id = ? RETURNING sentence_id AS id, annotation, marks, parse_id AS parseId',
        id,
      )
      const treebanks = this.#db.all<TreebankState>(
        'DELETE FROM history_treebanks WHERE history_id = ? RETURNING name, settings, visible',
        id,
      )
      const parts = this.#db.all<{ part: GrammarPart; value: string | null }>(
        'DELETE FROM history_grammar_parts WHERE history_id = ? RETURNING part, value',
        id,
      )
      // Making the change again through a step stores what it replaces, ready for the way back.
      const step = this.#step(id, place)
      for (const { id: sentence, annotation, marks, parseId } of sentences) {
        step.setSentence(sentence, {
          annotation: annotation ?? this.#sentences.stateOf(sentence).annotation,
          marks,
          parseId,
        })
      }
      for (const state of treebanks) step.setTreebank(state)
      for (const { part, value } of parts) step.setGrammarPart(part, value)
      this.#db.run('UPDATE history SET undone = ? WHERE id = ?', Number(direction === 'undo'), id)
    })
    return entry.place
  }

  #step(id: number, place: ChangePlace): Step {
    const owner = 'grammar' in place ? place.grammar : place.treebank
    return {
      setGrammarPart: (part, value) => {
        this.#db.run(
          'INSERT OR IGNORE INTO history_grammar_parts VALUES (?, ?, ?)',
          id,
          part,
          this.#grammars.get(owner, part),
        )
        this.#grammars.set(owner, part, value)
      },
      setSentence: (sentence, state) => {
        const before = this.#sentences.stateOf(sentence)
        if (isSameState(before, state)) return
        this.#db.run(
          `INSERT INTO history_sentences VALUES (?, ?, ?, ?, ?)
           ON CONFLICT DO UPDATE SET annotation = coalesce(annotation, excluded.annotation)`,
          ...[
            id,
            sentence,
            before.annotation === state.annotation ? null : before.annotation,
            before.marks,
            before.parseId,
          ],
        )
        this.#sentences.setState(sentence, state)
      },
      setTreebank: (change) => {
        const before = this.#treebanks.stateOf(owner)
        this.#db.run(
          'INSERT OR IGNORE INTO history_treebanks VALUES (?, ?, ?, ?)',
          id,
          before.name,
          before.settings,
          before.visible,
        )
        this.#treebanks.setState(owner, { ...before, ...change })
      },
    }
  }
}
