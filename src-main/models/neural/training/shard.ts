import { inBatches } from '#shared/sequences.ts'
import { seededRandom } from '../../linear/random.ts'
import { Graph } from '../graph.ts'
import { parametersIn, type Design } from '../parameters.ts'
import { Vocabulary } from '../vocabulary.ts'
import { countRight, learn, type Example, type Pupil } from './lessons.ts'

/** The tables of training, each with a float for every weight, in the order in which the `adam` kernel expects them. */
export const TABLES = { weights: 0, average: 1, means: 2, squares: 3, gradients: 4, count: 6 }

export interface ShardSetup {
  readonly memory: WebAssembly.Memory
  /** Where the tables start, in bytes, and the floats in each. */
  readonly address: number
  readonly size: number
  readonly design: Design
  readonly train: readonly Example[]
  readonly dev: readonly Example[]
  readonly half: 0 | 1
}

export type ShardOrder =
  | { readonly work: 'learn'; readonly examples: readonly number[]; readonly seed: number }
  | { readonly work: 'update'; readonly rate: number; readonly averageShare: number }
  | { readonly work: 'score' }

const WEIGHT_DECAY = 0.02
const SCORING_WORDS = 1000

/** Does one half of each piece of training. The two halves never write to the same place. */
export class Shard {
  readonly #setup: ShardSetup
  readonly #pupil: Pupil
  readonly #averaged: Pupil

  constructor(setup: ShardSetup) {
    const { memory, address, size, design, half } = setup
    const table = (index: number): Float32Array => new Float32Array(memory.buffer, address + 4 * size * index, size)
    const parameters = parametersIn(design, table(TABLES.weights), table(TABLES.gradients + half))
    this.#setup = setup
    this.#pupil = { graph: new Graph(memory), parameters, vocabulary: new Vocabulary(design.vocabulary) }
    this.#averaged = { ...this.#pupil, parameters: parametersIn(design, table(TABLES.average)) }
  }

  /** Learning gives the loss. Scoring gives the dev words that the averaged weights get right: with tags in the first half, without in the second. */
  do(order: ShardOrder): number {
    const { address, size, train, dev, half } = this.#setup
    const { graph } = this.#pupil
    graph.weightsChanged()
    switch (order.work) {
      case 'learn': {
        const examples = order.examples.map((index) => train[index])
        return examples.length === 0 ? 0 : learn(this.#pupil, examples, seededRandom(order.seed))
      }
      case 'update':
        graph.kernels.adam(address + 2 * size * half, 4 * size, 2 * size, order.rate, WEIGHT_DECAY, order.averageShare)
        return 0
      case 'score':
        return inBatches(dev, SCORING_WORDS, ({ words }) => words.length).reduce(
          (sum, batch) => sum + countRight(this.#averaged, batch, half === 0),
          0,
        )
    }
  }
}
