import type { SentenceFilter, SentenceSummary, SentenceView, TreebankOverview } from '#shared/api/views.ts'
import { metadata, textOf, wordsOf } from '#shared/treebank/sentence.ts'
import { shapeOf } from '#shared/treebank/statistics.ts'
import { shownSentence, statusOf, type SentenceStatus } from '#shared/treebank/worksheet.ts'
import type { Database } from './database.ts'

type SummaryRow = Omit<SentenceSummary, 'shape'> & { blockDegree: number | null; wellNested: number | null }

const PASSES_FILTER = `treebank_id = :treebank
  AND (:text IS NULL OR instr(searchable, :text))
  AND (:status IS NULL OR status = :status)
  AND (:blockDegree IS NULL OR (block_degree = :blockDegree AND well_nested = :wellNested))`

/** A short row for each sentence, so that lists, filters and counts never read the sentences themselves. */
export class Summaries {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  update({ id, treebank, position, worksheet }: Omit<SentenceView, 'parse'>): void {
    const shown = shownSentence(worksheet)
    const text = textOf(shown)
    const shape = shapeOf(shown)
    this.#db.run(
      'INSERT OR REPLACE INTO summaries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[
        treebank,
        position,
        id,
        text,
        searchable(`${text}\n${metadata(shown, 'sent_id') ?? ''}`),
        wordsOf(shown).length,
      ],
      ...[statusOf(worksheet, shown), shape?.blockDegree ?? null, shape ? Number(shape.wellNested) : null],
    )
  }

  /** How many sentences pass the filter, of those before a position. */
  count(filter: SentenceFilter, before = Number.MAX_SAFE_INTEGER): number {
    const sql = `SELECT count(*) AS count FROM summaries WHERE ${PASSES_FILTER} AND position < :before`
    return this.#db.all<{ count: number }>(sql, { ...parametersOf(filter), before })[0].count
  }

  page(filter: SentenceFilter, offset: number, limit: number): SentenceSummary[] {
    const rows = this.#db.all<SummaryRow>(
      `SELECT sentence_id AS id, position, text, status, block_degree AS blockDegree, well_nested AS wellNested
       FROM summaries WHERE ${PASSES_FILTER} ORDER BY position LIMIT :limit OFFSET :offset`,
      { ...parametersOf(filter), limit, offset },
    )
    return rows.map(({ blockDegree, wellNested, ...row }) => ({
      ...row,
      shape: blockDegree === null ? null : { blockDegree, wellNested: wellNested === 1 },
    }))
  }

  overview(treebank: number): TreebankOverview {
    const statuses = this.#db.all<{ status: SentenceStatus; sentences: number; words: number }>(
      'SELECT status, count(*) AS sentences, sum(words) AS words FROM summaries WHERE treebank_id = ? GROUP BY status',
      treebank,
    )
    const shapes = this.#db.all<Record<'blockDegree' | 'wellNested' | 'sentences', number>>(
      `SELECT block_degree AS blockDegree, well_nested AS wellNested, count(*) AS sentences FROM summaries
       WHERE treebank_id = ? AND block_degree IS NOT NULL GROUP BY 1, 2 ORDER BY 1, 2 DESC`,
      treebank,
    )
    return {
      sentences: statuses.reduce((sum, { sentences }) => sum + sentences, 0),
      words: statuses.reduce((sum, { words }) => sum + words, 0),
      shapes: shapes.map((shape) => ({ ...shape, wellNested: shape.wellNested === 1 })),
      statuses: Object.fromEntries(statuses.map(({ status, sentences }) => [status, sentences])),
    }
  }
}

/** SQLite folds the case of ASCII only. */
function searchable(text: string): string {
  return text.normalize().toLowerCase()
}

function parametersOf({ treebank, text, status, shape }: SentenceFilter): Record<string, string | number | null> {
  return {
    treebank,
    text: text ? searchable(text) : null,
    status: status ?? null,
    blockDegree: shape?.blockDegree ?? null,
    wellNested: Number(shape?.wellNested ?? false),
  }
}
