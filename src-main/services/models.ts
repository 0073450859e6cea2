import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { basename, extname, join } from 'node:path'
import type { Handlers, Input, Outputs } from '#shared/api/contract.ts'
import type { ModelEntry } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { BUNDLED_MODELS, describeScores, type ModelInfo } from '#shared/models.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { counted } from '#shared/wording.ts'
import { writeWhole } from '#main/io/output.ts'
import { modelPath, readModelInfo } from '#main/models/load-model.ts'
import type { Job } from './job-board.ts'
import { requireOtherFile } from './exporting.ts'
import type { Workspace } from './workspace.ts'

const EXTENSION = '.model'

/** The models that the user has trained or added live in one folder, and serve all projects. */
export function modelHandlers(workspace: Workspace): Handlers<'models'> {
  const folder = folderOf(workspace)
  mkdirSync(folder, { recursive: true })
  return {
    'models.list': () => {
      const own = readdirSync(folder).filter((file) => file.endsWith(EXTENSION))
      return [...BUNDLED_MODELS, ...own.sort().map((file) => join(folder, file))].flatMap((id) => {
        try {
          return [entryOf(id)]
        } catch (error) {
          if (error instanceof UserError) return []
          throw error
        }
      })
    },
    'models.add': async ({ path }) => {
      await workspace.batch.run('warmUp', { model: path })
      return keepModel(workspace, basename(path, extname(path)), await readFile(path))
    },
    'models.export': async ({ model, path }) => {
      readModelInfo(model)
      await requireOtherFile(path, workspace.openProject)
      await writeWhole(path, async (write) => write(await readFile(modelPath(model))))
      return null
    },
    'models.train': (input) => workspace.jobs.run(`Training ${input.name}`, (job) => train(workspace, input, job)),
  }
}

function folderOf(workspace: Workspace): string {
  return join(workspace.folder, 'models')
}

/** Nothing for a model that cannot be read. */
export function kindOf(model: string): Partial<Pick<ModelInfo, 'kind' | 'projective'>> {
  try {
    const { kind, projective } = readModelInfo(model)
    return { kind, projective }
  } catch (error) {
    if (error instanceof UserError) return {}
    throw error
  }
}

function entryOf(id: string): ModelEntry {
  return { id, name: basename(id, EXTENSION), info: readModelInfo(id) }
}

function stemOf(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-')
}

/** Never replaces a model, since treebanks and their parses refer to it. */
export async function keepModel(workspace: Workspace, name: string, bytes: Uint8Array): Promise<ModelEntry> {
  const folder = folderOf(workspace)
  const stem = stemOf(name)
  let path = join(folder, stem + EXTENSION)
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${stem} ${copy}${EXTENSION}`)
  await writeWhole(path, (write) => write(bytes))
  return entryOf(path)
}

async function train(workspace: Workspace, input: Input<'models.train'>, job: Job): Promise<Outputs['models.train']> {
  const { project, batch } = workspace
  // Only what people annotated or accepted: a parser learns nothing from its own guesses.
  const annotationOf = async (treebank: number | undefined): Promise<Sentence[]> => {
    const sentences: Sentence[] = []
    for (const stored of treebank === undefined ? [] : project.sentences.batches(treebank)) {
      sentences.push(...stored.map(({ worksheet }) => worksheet.annotation))
      await job.breathe()
    }
    return sentences
  }
  const { name } = project.treebanks.get(input.treebank)
  const order = {
    name,
    train: await annotationOf(input.treebank),
    dev: await annotationOf(input.dev),
    seed: 1,
    kind: input.kind,
    projective: input.projective,
    epochs: input.epochs,
    relations: input.relations,
    // Training that was cancelled or cut short goes on from here, when it is started again in the same way.
    checkpoint: join(folderOf(workspace), `${stemOf(input.name)}.checkpoint`),
  }
  const { bytes, warnings } = await batch.run('train', order, job)
  const model = await keepModel(workspace, input.name, bytes)
  await rm(order.checkpoint, { force: true })
  const { trainedOn, dev } = model.info
  const scores = dev === undefined ? '' : ` On the dev treebank: ${describeScores(dev)}.`
  return { model, summary: `Trained ${model.name} on ${counted(trainedOn.sentences, 'sentence')}.${scores}`, warnings }
}
