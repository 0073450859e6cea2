import type { Handlers, Input } from '#shared/api/contract.ts'
import type { Comparison, OtherVersion } from '#shared/api/review-views.ts'
import type { Finding } from '#shared/api/views.ts'
import { withoutDerivation } from '#shared/phrases/spines.ts'
import { UserError } from '#shared/errors.ts'
import { parseWritten } from '#shared/formats/conllu.ts'
import { AgreementCounter, confusionsOf } from '#shared/treebank/review/agreement.ts'
import { wordPairsOf } from '#shared/treebank/review/differences.ts'
import { IDENTITY_KEYS, pairUp } from '#shared/treebank/review/pairing.ts'
import { mapWords, withoutTags, wordsOf, type Sentence } from '#shared/treebank/sentence.ts'
import { withTextUpdated } from '#shared/treebank/text-comment.ts'
import { NO_MARKS, shownSentence } from '#shared/treebank/worksheet.ts'
import { mapInOrder } from '#main/jobs/task-runner.ts'
import type { Project } from '#main/store/project.ts'
import type { Job } from './job-board.ts'
import { parserSettings } from './parsing.ts'
import { listing, scan, type List } from './scanning.ts'
import { changedState } from './sentence-states.ts'
import type { Workspace } from './workspace.ts'

export function compareHandlers(workspace: Workspace): Handlers<'compare'> {
  return {
    'compare.start': ({ treebank, other }) =>
      workspace.jobs.run('Gathering the other version', async (job) => {
        const { project } = workspace
        project.counterparts.clear(treebank)
        for await (const pairs of versionOf(workspace, treebank, other, job)) {
          project.transaction(() => pairs.forEach(([id, sentence]) => project.counterparts.set(id, sentence)))
        }
        return null
      }),
    'compare.measure': (input) =>
      listing(workspace, 'Comparing', input, (job, list) => measure(workspace.project, input, job, list)),
    'compare.counterpart': ({ sentence }) => workspace.project.counterparts.of(sentence) ?? null,
    'compare.settle': (input) => workspace.inTurn(() => settle(workspace, input)),
  }
}

/** In batches, the treebank's sentences that the other version has, each with what it makes of them. */
async function* versionOf(
  { project, batch }: Workspace,
  treebank: number,
  other: OtherVersion,
  job: Job,
): AsyncGenerator<[number, Sentence][]> {
  if (other.kind === 'annotation') {
    for await (const stored of scan(project, treebank, job))
      yield stored.map(({ id, worksheet }) => [id, worksheet.annotation])
  } else if (other.kind === 'model') {
    const settings = parserSettings(project, { ...project.treebanks.get(treebank).settings, model: other.model })
    yield* mapInOrder(scan(project, treebank, job), 2 * batch.size, async (stored) => {
      const requests = stored.map(({ worksheet }) => ({
        sentence: mapWords(worksheet.annotation, (word) => withoutDerivation(withoutTags(word))),
      }))
      const parsed = await batch.run('parse', { settings, requests }, { signal: job.signal })
      return stored.map(({ id }, at): [number, Sentence] => [id, parsed[at].sentence])
    })
  } else {
    const [mine, theirs] = [treebank, other.treebank].map((id) => project.summaries.identities(id))
    const partners = pairUp(theirs, mine, IDENTITY_KEYS)
    const owners = new Map(
      partners.flatMap((partner, at) => (partner === undefined ? [] : [[theirs[at].id, mine[partner].id]])),
    )
    if (owners.size === 0)
      throw new UserError(`${project.treebanks.get(other.treebank).name} has none of these sentences.`)
    for await (const stored of scan(project, [...owners.keys()], job)) {
      yield stored.map(({ id, worksheet }) => [owners.get(id) ?? id, shownSentence(worksheet)])
    }
  }
}

async function measure(
  project: Project,
  { treebank, confusion }: Input<'compare.measure'>,
  job: Job,
  list: List,
): Promise<Comparison> {
  const counter = new AgreementCounter()
  const isWanted = ({ column, mine, theirs }: NonNullable<typeof confusion>): boolean =>
    column === confusion?.column && mine === confusion.mine && theirs === confusion.theirs
  let unpaired = 0
  for await (const batch of scan(project, treebank, job)) {
    list(
      batch.flatMap(({ id, worksheet }): Finding[] => {
        const [mine, theirs] = [shownSentence(worksheet), project.counterparts.of(id)]
        unpaired += Number(theirs === undefined)
        const differing = theirs && counter.add(mine, theirs)
        if (theirs === undefined || differing === undefined) return []
        const words = confusion
          ? wordPairsOf(mine, theirs).flatMap((pair) => (confusionsOf(pair).some(isWanted) ? [pair.position] : []))
          : differing
        if (confusion && words.length === 0) return []
        return [{ sentence: id, nodes: words.map((position) => wordsOf(mine)[position - 1].id) }]
      }),
    )
  }
  return { ...counter.total(), unpaired }
}

/** Decides a whole sentence: against its file's version if that is waiting, else against the version being compared. */
function settle(workspace: Workspace, { sentence, keep }: Input<'compare.settle'>): null {
  const { sentences, counterparts, history } = workspace.project
  const stored = sentences.get(sentence)
  const { rival, status } = stored.review
  const theirs = rival === undefined ? counterparts.of(sentence) : parseWritten(rival)
  if (theirs === undefined) throw new UserError('There is no other version of this sentence.')
  if (keep === 'mine' && rival === undefined) return null
  const { comments } = stored.worksheet.annotation
  // Another treebank's ids and remarks are its own, whereas a file's are part of what it changed.
  const annotation =
    rival === undefined ? withTextUpdated(stored.worksheet.annotation, { ...theirs, comments }) : theirs
  const worksheet = keep === 'mine' ? stored.worksheet : { annotation, parse: null, marks: NO_MARKS }
  const review = {
    rival: undefined,
    status: status === 'discuss' && rival !== undefined ? 'unchecked' : status,
  } as const
  history.record(
    `${keep === 'mine' ? 'keep this' : 'take the other'} version of sentence ${stored.position}`,
    { treebank: stored.treebank, sentence },
    (step) => step.setSentence(sentence, changedState(workspace, stored, worksheet, review)),
  )
  return null
}
