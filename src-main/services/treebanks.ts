import { realpath } from 'node:fs/promises'
import { basename } from 'node:path'
import type { Handlers, Input } from '#shared/api/contract.ts'
import type { Report } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { FORMAT_NAMES, TreebankWriter } from '#shared/formats/treebank-formats.ts'
import { applyEdit } from '#shared/treebank/edits.ts'
import { shownSentence } from '#shared/treebank/worksheet.ts'
import { counted } from '#shared/wording.ts'
import { writeWhole } from '#main/io/output.ts'
import type { Project } from '#main/store/project.ts'
import { importFile, importText } from './importing.ts'
import type { Job } from './job-board.ts'
import { parseTreebank } from './parsing.ts'
import type { Workspace } from './workspace.ts'

export function treebankHandlers(workspace: Workspace): Handlers<'treebanks'> {
  const { jobs } = workspace
  const nameOf = (treebank: number): string => workspace.project.treebanks.get(treebank).name
  const change = (
    verb: string,
    treebank: number,
    state: { name?: string; settings?: string; visible?: number },
  ): Promise<null> =>
    workspace.inTurn(() => {
      workspace.project.history.record(`${verb} ${nameOf(treebank)}`, { treebank, sentence: null }, (step) =>
        step.setTreebank(state),
      )
      return null
    })

  return {
    'treebanks.import': (input) =>
      jobs.run(`Importing ${basename(input.path)}`, (job) => importFile(workspace, input, job)),
    'treebanks.fromText': (input) => jobs.run(`Parsing ${input.name}`, (job) => importText(workspace, input, job)),
    'treebanks.export': (input) =>
      jobs.run(`Exporting ${nameOf(input.treebank)}`, (job) => exportTreebank(workspace.project, input, job)),
    'treebanks.parse': ({ treebank, freeFirst }) =>
      jobs.run(`Parsing ${nameOf(treebank)}`, (job) => parseTreebank(workspace, treebank, freeFirst, job)),
    'treebanks.update': ({ treebank, name, settings }) =>
      change('change the settings of', treebank, { name, settings: JSON.stringify(settings) }),
    'treebanks.remove': ({ treebank }) => change('remove', treebank, { visible: 0 }),
    'treebanks.editAll': (input) => workspace.inTurn(() => editAll(workspace.project, input)),
    'treebanks.overview': ({ treebank }) => workspace.project.summaries.overview(treebank),
    'treebanks.vocabulary': ({ treebank }) => workspace.project.vocabularies.of(treebank),
  }
}

/** Refuses a path whose writing would replace the open project. */
export async function requireOtherFile(path: string, project: Project | undefined): Promise<void> {
  if (project !== undefined && (await realpath(path).catch(() => path)) === (await realpath(project.path))) {
    throw new UserError(`${path}: that is the project itself; choose another name`)
  }
}

async function exportTreebank(
  project: Project,
  { treebank, path, format }: Input<'treebanks.export'>,
  job: Job,
): Promise<Report> {
  await requireOtherFile(path, project)
  const { sentences } = project.treebanks.get(treebank)
  const writer = new TreebankWriter(format)
  await writeWhole(path, async (write) => {
    for (const batch of project.sentences.batches(treebank)) {
      await write(batch.map(({ worksheet }) => writer.format(shownSentence(worksheet))).join(''))
      job.progress(batch[0].position / sentences, 'Writing')
      await job.breathe()
    }
  })
  const warnings: string[] = []
  writer.reportLosses((warning) => warnings.push(`${warning}.`))
  return { summary: `Exported ${counted(sentences, 'sentence')} as ${FORMAT_NAMES[format]}.`, warnings }
}

function editAll(project: Project, { treebank, kind }: Input<'treebanks.editAll'>): Report {
  const { name, sentences } = project.treebanks.get(treebank)
  project.history.record(`${kind} the arcs of ${name}`, { treebank, sentence: null }, (step) => {
    for (const batch of project.sentences.batches(treebank)) {
      for (const { id, state, worksheet } of batch) {
        step.setSentence(id, { ...state, marks: JSON.stringify(applyEdit(worksheet, { kind }, false).marks) })
      }
    }
  })
  const summary = `${kind === 'free' ? 'Freed the' : 'Restored the annotated'} arcs of ${counted(sentences, 'sentence')}.`
  return { summary, warnings: [] }
}
