import type { SentenceView } from '#shared/api/views.ts'
import { parseWritten } from '#shared/formats/conllu.ts'
import { isReviewed, reviewIn, withReviewComments } from '#shared/treebank/review/review.ts'
import type { Worksheet } from '#shared/treebank/worksheet.ts'
import type { Project } from '#main/store/project.ts'
import type { SentenceState, StoredReview, StoredSentence } from '#main/store/sentences.ts'
import type { Workspace } from './workspace.ts'

export function viewOf({ summaries }: Project, stored: StoredSentence): SentenceView {
  const { id, treebank, position, worksheet, parse } = stored
  const { rival, ...review } = stored.review
  const at = (place: number): SentenceView['neighbours']['after'] => {
    const summary = place < 1 ? undefined : summaries.page({ treebank }, place - 1, 1).at(0)
    return summary === undefined ? null : { id: summary.id, text: summary.text }
  }
  return {
    ...{ id, treebank, position, worksheet, parse, review },
    rival: rival === undefined ? null : parseWritten(rival),
    neighbours: { before: at(position - 1), after: at(position + 1) },
  }
}

/**
 * The state of a sentence that the user has changed, in their name. If its comments carry its review, the two are kept
 * in step, whichever was changed.
 */
export function changedState(
  { project, settings }: Workspace,
  stored: StoredSentence,
  worksheet: Worksheet,
  change: Partial<StoredReview> = {},
): SentenceState {
  const [was, written] = [stored.worksheet, worksheet].map(({ annotation }) => reviewIn(annotation))
  const { annotator = '' } = settings.current.preferences
  const review = {
    ...stored.review,
    ...(annotator !== '' && { annotator }),
    ...(JSON.stringify(was) !== JSON.stringify(written) && isReviewed(written) && written),
    ...change,
  }
  const annotation = isReviewed(written) ? withReviewComments(worksheet.annotation, review) : worksheet.annotation
  return project.sentences.stateFor(stored.id, { ...worksheet, annotation }, review, stored)
}
