import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { UserError } from '#shared/errors.ts'
import { BUNDLED_MODELS, type ModelInfo } from '#shared/models.ts'
import { installedPath } from '#main/io/installation.ts'
import { fileError } from '#main/io/system-errors.ts'
import { decodeModelInfo, decodeModelParts } from './model-file.ts'
import { Pipeline, pipelineDataSchema } from './pipeline.ts'

export interface Model {
  readonly info: ModelInfo
  readonly pipeline: Pipeline
}

const HEADER_BYTES = 65536
let lastLoaded: { key: string; model: Model } | undefined

/** A model is named by its path, or by the name of a bundled one. */
export function modelPath(name: string): string {
  return BUNDLED_MODELS.includes(name) ? installedPath('resources', 'models', `${name}.model`) : name
}

/** Keeps the last model in memory, until its file changes. */
export function loadModel(name: string): Model {
  try {
    const path = modelPath(name)
    const key = `${path} ${statSync(path).mtimeMs}`
    if (lastLoaded?.key !== key) {
      const bytes = readFileSync(path)
      const info = decodeModelInfo(bytes, name)
      lastLoaded = { key, model: { info, pipeline: new Pipeline(decodeModelParts(bytes, name, pipelineDataSchema)) } }
    }
    return lastLoaded.model
  } catch (error) {
    throw fileError(name, error)
  }
}

/** The `.ltag` text that an LTAG model was trained with. */
export function grammarInModel(name: string): string {
  const { ltag } = loadModel(name).pipeline
  if (ltag === undefined) throw new UserError(`${name}: this model has no grammar; one trained with --kind ltag has`)
  return ltag.text
}

export function readModelInfo(name: string): ModelInfo {
  let file: number | undefined
  try {
    file = openSync(modelPath(name), 'r')
    const start = Buffer.alloc(HEADER_BYTES)
    return decodeModelInfo(start.subarray(0, readSync(file, start)), name)
  } catch (error) {
    throw fileError(name, error)
  } finally {
    if (file !== undefined) closeSync(file)
  }
}
