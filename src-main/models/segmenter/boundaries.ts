import { z } from 'zod'
import { runEpochs } from '../linear/epochs.ts'
import { ClassLearner, dropOut, type TrainingRun } from '../linear/learner.ts'
import { Templates, type Atoms } from '../linear/templates.ts'
import { bitsFor, scoreClasses, weightsSchema, type Weights } from '../linear/weights.ts'

export const boundaryDataSchema = z.object({ templates: z.array(z.string()), weights: weightsSchema })
export type BoundaryData = z.infer<typeof boundaryDataSchema>

/** A sequence, and for each item whether a boundary follows it; undefined where there is nothing to decide. */
export interface BoundaryExample {
  readonly atoms: Atoms
  readonly answers: readonly (boolean | undefined)[]
}

const CLASSES = [0, 1]

/** Decides, item by item, whether a boundary follows: a token's end among characters, a sentence's among tokens. */
export class BoundaryScorer {
  readonly #templates: Templates
  readonly #weights: Weights

  constructor({ templates, weights }: BoundaryData) {
    this.#templates = new Templates(templates)
    this.#weights = weights
  }

  /** Gives a function from an item to its score, which is positive for a boundary. */
  scorer(atoms: Atoms, length: number): (item: number) => number {
    const features = this.#templates.apply(atoms, length)
    const scores = new Float64Array(CLASSES.length)
    return (item) => {
      scoreClasses(this.#weights, this.#templates.at(features, item), scores)
      return scores[1] - scores[0]
    }
  }
}

export function trainBoundaries(
  examples: readonly BoundaryExample[],
  templates: string[],
  run: TrainingRun,
): BoundaryData {
  const compiled = new Templates(templates)
  const items = examples.reduce((sum, { answers }) => sum + answers.length, 0)
  const learner = new ClassLearner(Math.min(20, bitsFor(4 * items)), CLASSES.length, 0.05)
  runEpochs(examples, 8, run, ({ atoms, answers }) => {
    const features = compiled.apply(atoms, answers.length)
    answers.forEach((answer, item) => {
      if (answer !== undefined)
        learner.learn(dropOut(compiled.at(features, item), 0.15, run.random), CLASSES, Number(answer))
    })
  })
  return { templates, weights: learner.averaged() }
}
