import { basename, extname, resolve } from 'node:path'
import type { Handlers, Input, Outputs } from '#shared/api/contract.ts'
import type { LinkStatus } from '#shared/api/review-views.ts'
import type { Report } from '#shared/api/views.ts'
import { UserError, type Warn } from '#shared/errors.ts'
import { IDENTITY_KEYS, identityOf, pairUp, type Identity } from '#shared/treebank/review/pairing.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { openInput, readSentences } from '#main/io/input-sentences.ts'
import type { Link } from '#main/store/links.ts'
import type { Project } from '#main/store/project.ts'
import { addTreebank } from './importing.ts'
import type { Job } from './job-board.ts'
import { filedIn, filesOf, readLinked, writeBack, type LinkedFiles } from './linked-files.ts'
import { planMerge } from './merge-plan.ts'
import { merge, previewOf } from './merging.ts'
import type { Workspace } from './workspace.ts'

/** How much of a file is read to tell whether the project has it already. */
const SAMPLE_SIZE = 200

export function fileHandlers(workspace: Workspace): Handlers<'files'> {
  const inTurn = <Result>(title: string, work: (job: Job) => Promise<Result>): Promise<Result> =>
    workspace.jobs.run(title, (job) => workspace.inTurn(() => work(job)))
  return {
    'files.preview': ({ path, ...input }) =>
      workspace.jobs.run('Comparing with the file', async (job) => {
        const { project } = workspace
        const treebank = input.treebank ?? (path === undefined ? undefined : await treebankHolding(project, path))
        if (treebank === undefined) return null
        const { batches } = await sourceOf(project, treebank, path, () => undefined)
        return previewOf(project, treebank, await planMerge(project, treebank, await filedIn(batches, job), job))
      }),
    'files.merge': (input) => inTurn('Taking in changes', (job) => takeIn(workspace.project, input, job)),
    'files.link': (input) =>
      workspace.jobs.run(`Linking ${basename(input.path)}`, (job) => link(workspace, input, job)),
    'files.unlink': ({ treebank }) =>
      workspace.inTurn(() => {
        workspace.project.links.remove(treebank)
        return null
      }),
    'files.status': ({ treebank }) => statusOf(workspace.project, treebank),
    'files.write': ({ treebank }) =>
      inTurn('Writing back', (job) => writeBack(workspace.project, treebank, linkOf(workspace.project, treebank), job)),
  }
}

function linkOf({ links, treebanks }: Project, treebank: number): Link {
  const found = links.of(treebank)
  if (found === undefined) throw new UserError(`${treebanks.get(treebank).name} is linked to no file.`)
  return found
}

/** A file that was named, or else the treebank's linked ones. */
async function sourceOf(
  project: Project,
  treebank: number,
  path: string | undefined,
  warn: Warn,
): Promise<{ batches: AsyncIterable<[Sentence[], string]>; linked?: LinkedFiles }> {
  if (path === undefined) {
    const linked = await filesOf(linkOf(project, treebank).path)
    return { batches: readLinked(linked, warn), linked }
  }
  async function* batches(file: string): AsyncGenerator<[Sentence[], string]> {
    for await (const batch of readSentences({ path: file, name: basename(file), warn })) yield [batch, file]
  }
  return { batches: batches(path) }
}

/** The treebank that has most of the sentences at the start of a file, if one has more than half. */
async function treebankHolding({ treebanks, summaries }: Project, path: string): Promise<number | undefined> {
  const opened = await openInput({ path, name: basename(path), warn: () => undefined })
  if (opened.format === 'text') return void (await opened.lines.return(undefined))
  const sample: Identity[] = []
  for await (const batch of opened.sentences) if (sample.push(...batch.map(identityOf)) >= SAMPLE_SIZE) break
  const shares = treebanks.list().map(({ id }) => {
    // Ids alone are too weak a sign, since many files number their sentences alike.
    const partners = pairUp(sample, summaries.identities(id), IDENTITY_KEYS.slice(0, 2))
    return { id, paired: partners.filter((partner) => partner !== undefined).length }
  })
  return shares
    .filter(({ paired }) => paired > sample.length / 2)
    .sort((a, b) => b.paired - a.paired)
    .at(0)?.id
}

async function takeIn(
  project: Project,
  { treebank, path, removeMissing }: Input<'files.merge'>,
  job: Job,
): Promise<Report> {
  const warnings: string[] = []
  const { batches, linked } = await sourceOf(project, treebank, path, (warning) => warnings.push(warning))
  const plan = await planMerge(project, treebank, await filedIn(batches, job), job)
  const present = project.links.of(treebank)
  const name = basename(path ?? linkOf(project, treebank).path)
  const report = merge(project, treebank, plan, {
    name,
    isWhole: removeMissing,
    movesBases: present === undefined || linked !== undefined,
  })
  if (present && linked) {
    const isInStep = plan.all.every(({ outcome }) => ['same', 'theirs', 'added'].includes(outcome))
    project.links.set(treebank, {
      ...present,
      stamp: linked.stamp,
      written: isInStep ? project.history.markOf(treebank) : '',
    })
  }
  return { ...report, warnings: [...warnings, ...report.warnings] }
}

/** Without a treebank, the files are imported as a new one. With one, they count as changed until they are taken in. */
async function link(
  workspace: Workspace,
  { treebank, model, ...input }: Input<'files.link'>,
  job: Job,
): Promise<Outputs['files.link']> {
  const { project } = workspace
  const path = resolve(input.path)
  const files = await filesOf(path)
  const warnings: string[] = []
  async function* batches(): AsyncGenerator<Sentence[]> {
    for await (const [batch] of readLinked(files, (warning) => warnings.push(warning))) yield batch
  }
  const name = basename(path, files.paths[0] === path ? extname(path) : '')
  const result =
    treebank === undefined
      ? await addTreebank(workspace, { name, model, batches: batches(), isText: false }, job)
      : { treebank, summary: `Linked ${project.treebanks.get(treebank).name} to ${basename(path)}.`, warnings: [] }
  return workspace.inTurn(() => {
    const state =
      treebank === undefined
        ? { stamp: files.stamp, written: project.history.markOf(result.treebank) }
        : { stamp: '', written: '' }
    project.links.set(result.treebank, { path, ...state })
    return { ...result, warnings: [...warnings, ...result.warnings] }
  })
}

async function statusOf(project: Project, treebank: number): Promise<LinkStatus> {
  const { path, stamp, written } = linkOf(project, treebank)
  const hasUnwrittenSteps = written !== project.history.markOf(treebank)
  try {
    return { isChangedOutside: (await filesOf(path)).stamp !== stamp, hasUnwrittenSteps, problem: null }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { isChangedOutside: false, hasUnwrittenSteps, problem: error.message }
  }
}
