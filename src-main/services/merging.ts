import { MERGE_OUTCOMES, type MergeOutcome, type MergePreview } from '#shared/api/review-views.ts'
import type { Report } from '#shared/api/views.ts'
import { parseWritten } from '#shared/formats/conllu.ts'
import { differenceOf, interleaved } from '#shared/sequences.ts'
import { changedLines } from '#shared/treebank/review/differences.ts'
import { isReviewed, NO_REVIEW, reviewIn } from '#shared/treebank/review/review.ts'
import { textOf, wordsOf } from '#shared/treebank/sentence.ts'
import { counted, listed } from '#shared/wording.ts'
import { NO_BASE } from '#main/store/bases.ts'
import type { Step } from '#main/store/history.ts'
import type { Project } from '#main/store/project.ts'
import { importedState, packed, reviewOf, type StoredReview } from '#main/store/sentences.ts'
import { isChangedHere, type Match, type MergePlan } from './merge-plan.ts'

const CHANGES_SHOWN = 50
const FILE_CHANGES: readonly MergeOutcome[] = ['conflict', 'theirs', 'added', 'removed']

export function changesInFiles({ all }: MergePlan): Match[] {
  return FILE_CHANGES.flatMap((outcome) => all.filter((match) => match.outcome === outcome))
}

/** Nothing in Espalier moves a sentence, so another order must be the files' doing. */
export function isReordered({ inFiles, inTreebank }: MergePlan): boolean {
  const [theirs, mine] = [inFiles, inTreebank].map((matches) =>
    matches.filter(({ own, filed }) => own?.isDeleted === false && filed),
  )
  return theirs.some((match, index) => match !== mine[index])
}

export function previewOf({ sentences }: Project, treebank: number, plan: MergePlan): MergePreview {
  const counts = Object.fromEntries(MERGE_OUTCOMES.map((outcome) => [outcome, 0])) as MergePreview['counts']
  for (const { outcome } of plan.all) counts[outcome]++
  const changes = changesInFiles(plan)
    .slice(0, CHANGES_SHOWN)
    .map(({ outcome, own, filed }) => {
      const versions = [own && sentences.stateOf(own.id).annotation, filed?.conllu].flatMap((text) =>
        text ? [parseWritten(text)] : [],
      )
      const lines = versions.length === 2 ? changedLines(versions[0], versions[1]) : { removed: [], added: [] }
      return { outcome, text: textOf(versions[0]), ...lines }
    })
  return { treebank, counts, changes }
}

export interface MergeOptions {
  readonly name: string
  /** Whether the files are the whole treebank, so that their order counts, and what they lack has been removed. */
  readonly isWhole: boolean
  /** False for some other file than the linked ones, against which later changes must still be told. */
  readonly movesBases: boolean
}

/** Takes in what the files changed, as one step. Where a sentence was changed here too, both versions are kept. */
export function merge(project: Project, treebank: number, plan: MergePlan, options: MergeOptions): Report {
  const { name, isWhole, movesBases } = options
  const isRemoved = ({ outcome, own }: Match): boolean =>
    isWhole && outcome === 'removed' && own !== undefined && !isChangedHere(own)
  const [inFiles, inTreebank] = [
    plan.inFiles.filter(({ outcome }) => outcome !== 'deleted'),
    plan.inTreebank.filter((match) => !isRemoved(match)),
  ]
  const order = isWhole ? interleaved(inFiles, inTreebank) : interleaved(inTreebank, inFiles)
  const count = (test: (match: Match) => boolean): number => plan.all.filter(test).length
  const [updated, added, conflicts, missing] = (['theirs', 'added', 'conflict', 'removed'] as const).map((outcome) =>
    count((match) => match.outcome === outcome),
  )
  const removed = count(isRemoved)

  const baseAfter = ({ own, filed }: Match): string | undefined => {
    const base = filed?.digest ?? (isWhole || project.links.of(treebank) ? NO_BASE : undefined)
    return movesBases && base !== own?.base ? base : undefined
  }
  const isSameOrder =
    order.length === plan.inTreebank.length && order.every((match, at) => match === plan.inTreebank[at])
  if (updated + conflicts > 0 || !isSameOrder || plan.all.some((match) => baseAfter(match) !== undefined)) {
    project.history.record(`take in ${name}`, { treebank, sentence: null }, (step) => {
      const ids = new Map<Match, number>()
      for (const match of plan.all) {
        const id = match.own?.id ?? project.sentences.addUnfiled(treebank, parseWritten(match.filed?.conllu ?? ''))
        ids.set(match, id)
        const base = baseAfter(match)
        if (base !== undefined) step.setBase(id, base)
        takeIn(project, step, treebank, id, match)
      }
      step.splice(
        differenceOf(
          project.places.idsOf(treebank),
          order.flatMap((match) => ids.get(match) ?? []),
        ),
      )
    })
  }

  const done = Object.entries({ updated, added, removed }).flatMap(([verb, many]) =>
    many > 0 ? [`${counted(many, 'sentence')} ${verb}`] : [],
  )
  const warnings = [
    conflicts > 0 &&
      `${counted(conflicts, 'sentence')} changed on both sides. Each keeps your version, with the file's beside it, and is marked to discuss.`,
    isWhole &&
      missing > removed &&
      `Kept ${counted(missing - removed, 'sentence')} that you changed and the file no longer has.`,
  ].filter((warning) => warning !== false)
  return {
    summary:
      done.length > 0
        ? `From ${name}: ${listed(done)}.`
        : `Nothing ${conflicts > 0 ? 'was replaced from' : 'new in'} ${name}.`,
    warnings,
  }
}

function takeIn(
  { sentences, vocabularies }: Project,
  step: Step,
  treebank: number,
  id: number,
  { outcome, filed }: Match,
): void {
  if (filed === undefined || !FILE_CHANGES.includes(outcome)) return
  const [state, theirs] = [sentences.stateOf(id), parseWritten(filed.conllu)]
  const review = reviewOf(state)
  vocabularies.note(treebank, wordsOf(theirs))
  if (outcome === 'conflict') {
    step.setSentence(id, {
      ...state,
      review: packed<StoredReview>({ ...review, status: 'discuss', rival: filed.conllu }, NO_REVIEW),
    })
  } else if (outcome === 'theirs') {
    const written = reviewIn(theirs)
    step.setSentence(
      id,
      importedState(theirs, { ...(isReviewed(written) ? written : NO_REVIEW), note: written.note || review.note }),
    )
  }
}
