import { realpath } from 'node:fs/promises'
import type { Input } from '#shared/api/contract.ts'
import type { Report } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { outgrowsLayout, widened } from '#shared/formats/conllu-plus.ts'
import { FORMAT_NAMES, TreebankWriter } from '#shared/formats/treebank-formats.ts'
import { withReviewComments } from '#shared/treebank/review/review.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { shownSentence } from '#shared/treebank/worksheet.ts'
import { counted } from '#shared/wording.ts'
import { writeWhole } from '#main/io/output.ts'
import type { Project } from '#main/store/project.ts'
import type { StoredSentence } from '#main/store/sentences.ts'
import type { Job } from './job-board.ts'
import { scan } from './scanning.ts'

/** Refuses a path whose writing would replace the open project. */
export async function requireOtherFile(path: string, project: Project | undefined): Promise<void> {
  if (project !== undefined && (await realpath(path).catch(() => path)) === (await realpath(project.path))) {
    throw new UserError(`${path}: that is the project itself; choose another name`)
  }
}

export async function exportTreebank(project: Project, input: Input<'treebanks.export'>, job: Job): Promise<Report> {
  const { treebank, path, format, filter, withReview = false } = input
  await requireOtherFile(path, project)
  const ids = project.summaries.idsOf({ ...filter, treebank })
  const asWritten = await writtenForm(project, ids, job)
  const writer = new TreebankWriter(format)
  const textOf = (stored: StoredSentence): string =>
    writer.format(withReview ? withReviewComments(asWritten(stored), stored.review) : asWritten(stored))
  await writeWhole(path, async (write) => {
    for await (const batch of scan(project, ids, job, 'Writing')) await write(batch.map(textOf).join(''))
    await write(writer.end())
  })
  const warnings: string[] = []
  writer.reportLosses((warning) => warnings.push(`${warning}.`))
  return { summary: `Exported ${counted(ids.length, 'sentence')} as ${FORMAT_NAMES[format]}.`, warnings }
}

/** How the sentences of one file are written. A CoNLL-U Plus file gets all ten columns once any sentence needs them. */
export async function writtenForm(
  project: Project,
  ids: readonly number[],
  job: Job,
): Promise<(stored: StoredSentence) => Sentence> {
  const shown = ({ worksheet }: StoredSentence): Sentence => shownSentence(worksheet)
  const isWidened = (sentence: Sentence): boolean => outgrowsLayout(sentence) || widened(sentence) === sentence
  let [hasNarrow, hasWide] = [false, false]
  for await (const batch of scan(project, ids, job)) {
    if (!hasNarrow && !hasWide && batch.every((stored) => stored.worksheet.annotation.layout === undefined)) break
    hasNarrow ||= batch.some((stored) => !isWidened(shown(stored)))
    hasWide ||= batch.some((stored) => isWidened(shown(stored)))
  }
  return hasNarrow && hasWide ? (stored) => widened(shown(stored)) : shown
}
