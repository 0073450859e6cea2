import { UserError, type Warn } from '#shared/errors.ts'
import type { ModelInfo, ModelKind, TRAINING_RIVALS } from '#shared/models.ts'
import { evaluate } from '#shared/treebank/evaluation/metrics.ts'
import { mapWords, withoutArc, withoutTags, wordsOf, type Sentence } from '#shared/treebank/sentence.ts'
import { counted } from '#shared/wording.ts'
import { bestTree } from '#main/solvers/dependency/higher-order/decode.ts'
import type { TreeSolver } from '#main/solvers/dependency/problem.ts'
import { fitTemperatures } from './confidence.ts'
import { encodeModel } from './model-file.ts'
import { parseSentence } from './parse-sentence.ts'
import { Pipeline } from './pipeline.ts'
import { isTrainable, trainPipeline, type Progress } from './train-pipeline.ts'

export interface TrainingOrder {
  /** What the treebank is called, for the model's description. */
  readonly name: string
  readonly train: readonly Sentence[]
  readonly dev: readonly Sentence[]
  readonly seed: number
  readonly credit?: string
  /** First-order unless given. */
  readonly kind?: ModelKind
  /** For a higher-order model: projective trees only; or else what is decoded in training. */
  readonly projective?: boolean
  readonly trainOn?: (typeof TRAINING_RIVALS)[number]
}

/** Trains the whole pipeline, and returns the bytes of its model file. */
export function trainModel(order: TrainingOrder, progress: Progress, warn: Warn): Buffer {
  const { name, train, dev, seed, credit, kind = 'first-order', projective, trainOn = 'both' } = order
  const trees = train.filter(isTrainable)
  if (trees.length === 0) throw new UserError(`${name}: there is no complete, annotated tree to learn from`)
  if (trees.length < train.length) {
    warn(
      `${name}: the parser learns nothing from ${counted(train.length - trees.length, 'sentence')} without a complete tree`,
    )
  }
  const rival = projective ? 'projective' : trainOn
  const data = trainPipeline(train, dev, seed, progress, kind === 'first-order' ? undefined : { parts: kind, rival })
  const trainedOn = { name, sentences: trees.length, words: trees.reduce((sum, tree) => sum + wordsOf(tree).length, 0) }
  const [pipeline, heldOut] = [new Pipeline(data), dev.filter(isTrainable)]
  const onDev = { dev: scoresOn(heldOut, pipeline), temperatures: fitTemperatures(pipeline, heldOut) }
  return encodeModel({ kind, projective: data.higher?.cascade && true, trainedOn, seed, credit, ...onDev }, data)
}

/** Limited by rounds and not by time, so that a model's scores are the same on any machine. */
const solveBriefly: TreeSolver = (problem) => bestTree(problem, { mostRounds: 5000 })

/** With the gold tokens and the model's own tags. */
export function scoresOn(gold: readonly Sentence[], pipeline: Pipeline): ModelInfo['dev'] {
  if (gold.length === 0) return undefined
  const parsed = gold.map((tree) => {
    const sentence = mapWords(tree, (word) => withoutArc(withoutTags(word)))
    return parseSentence(pipeline, solveBriefly, { sentence }, { constraints: {} }).sentence
  })
  const scores = evaluate(gold, parsed)
  const [upos, uas, las] = [scores.upos, scores.uas, scores.las].map(({ f1 }) => Number(f1.toFixed(2)))
  return { upos, uas, las }
}
