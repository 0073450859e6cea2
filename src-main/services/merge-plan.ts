import type { MergeOutcome } from '#shared/api/review-views.ts'
import { formatConllu, parseWritten } from '#shared/formats/conllu.ts'
import { IDENTITY_KEYS, identityOf, pairUp, type Identity } from '#shared/treebank/review/pairing.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { shownSentence } from '#shared/treebank/worksheet.ts'
import { digestOf } from '#main/io/digest.ts'
import { NO_BASE } from '#main/store/bases.ts'
import type { Project } from '#main/store/project.ts'
import type { Job } from './job-board.ts'
import { scan } from './scanning.ts'

// A three-way comparison, by sentence, of a treebank, its files, and what the files held when they were last read or written.

/** A sentence in a file, as text, which takes far less memory than its rows. */
export interface FiledSentence extends Identity {
  readonly path: string
  readonly conllu: string
  readonly digest: string
}

export interface OwnSentence extends Identity {
  readonly id: number
  readonly base: string
  /** The digests of its annotation, and of that with the parse filled in, which is what an export holds. */
  readonly digests: readonly string[]
  readonly isDeleted: boolean
  /** The digest of a file's version that is still waiting to be judged. */
  readonly rival?: string
}

export interface Match {
  readonly outcome: MergeOutcome
  readonly own?: OwnSentence
  readonly filed?: FiledSentence
}

/** The same matches in two orders. Each leaves out those that its side lacks. */
export interface MergePlan {
  readonly all: readonly Match[]
  readonly inTreebank: readonly Match[]
  readonly inFiles: readonly Match[]
}

export function filedSentence(sentence: Sentence, path: string): FiledSentence {
  const conllu = formatConllu(sentence)
  return { ...identityOf(sentence), path, conllu, digest: digestOf(conllu) }
}

export async function planMerge(
  project: Project,
  treebank: number,
  filed: readonly FiledSentence[],
  job: Job,
): Promise<MergePlan> {
  const own = await ownSentences(project, treebank, job)
  const digest = (pick: (sentence: OwnSentence) => string | undefined) => (item: OwnSentence | FiledSentence) =>
    'digest' in item ? item.digest : pick(item)
  const keys = [
    digest(({ base }) => base),
    digest(({ digests }) => digests[0]),
    digest(({ digests }) => digests.at(-1)),
    ...IDENTITY_KEYS,
  ]
  const partners = pairUp<OwnSentence | FiledSentence>(own, filed, keys)

  const inFiles = filed.map((sentence): Match => ({ outcome: 'added', filed: sentence }))
  const ofOwn = own.flatMap((sentence, index): Match[] => {
    const partner = partners[index]
    if (partner === undefined)
      return sentence.isDeleted ? [] : [{ outcome: outcomeOf(sentence, undefined), own: sentence }]
    return [(inFiles[partner] = { outcome: outcomeOf(sentence, filed[partner]), own: sentence, filed: filed[partner] })]
  })
  return {
    all: [...inFiles, ...ofOwn.filter((match) => match.filed === undefined)],
    inTreebank: ofOwn.filter((match) => match.own?.isDeleted === false),
    inFiles,
  }
}

export function isChangedHere({ base, digests }: OwnSentence): boolean {
  return !digests.includes(base)
}

function outcomeOf(own: OwnSentence, filed: FiledSentence | undefined): MergeOutcome {
  if (filed === undefined) return own.base === NO_BASE ? 'mine' : 'removed'
  if (own.isDeleted) return filed.digest === own.base ? 'deleted' : 'conflict'
  if (own.digests.includes(filed.digest)) return 'same'
  if (filed.digest === own.base || filed.digest === own.rival) return 'mine'
  return isChangedHere(own) ? 'conflict' : 'theirs'
}

async function ownSentences(project: Project, treebank: number, job: Job): Promise<OwnSentence[]> {
  const own: OwnSentence[] = []
  for await (const batch of scan(project, treebank, job, 'Comparing')) {
    for (const { id, state, worksheet, review } of batch) {
      const texts = [state.annotation, ...(worksheet.parse === null ? [] : [formatConllu(shownSentence(worksheet))])]
      const rival = review.rival && digestOf(review.rival)
      own.push({
        ...identityOf(worksheet.annotation),
        id,
        base: project.bases.of(id),
        digests: texts.map(digestOf),
        isDeleted: false,
        rival,
      })
    }
  }
  for (const id of project.places.deletedFrom(treebank)) {
    const base = project.bases.of(id)
    if (base === NO_BASE) continue
    own.push({
      ...identityOf(parseWritten(project.sentences.stateOf(id).annotation)),
      id,
      base,
      digests: [],
      isDeleted: true,
    })
  }
  return own
}
