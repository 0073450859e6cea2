import { z } from 'zod'
import type { Random } from '../linear/random.ts'
import { quantized, weightsSchema } from '../linear/weights.ts'
import { rowOf, strideFor, type Matrix } from './arena.ts'
import type { Tensor } from './graph.ts'
import type { Direction, LstmWeights } from './lstm.ts'
import type { Layer } from './operations.ts'
import { Vocabulary, vocabularyDataSchema } from './vocabulary.ts'

const width = z.int().positive().multipleOf(8)

/** All that fixes the shapes of a network's weights. */
export const designSchema = z.object({
  vocabulary: vocabularyDataSchema,
  /** The classes of each classifier of arcs, such as the relations. */
  classes: z.array(z.array(z.string()).min(1)),
  sizes: z.object({
    word: width,
    character: width,
    spelling: width,
    tag: width,
    state: width,
    layers: z.int().positive(),
    hidden: width,
  }),
})
export type Design = z.infer<typeof designSchema>

export const networkDataSchema = designSchema.extend({ tables: z.array(z.object({ weights: weightsSchema })) })
export type NetworkData = z.infer<typeof networkDataSchema>

export const DISTANCE_CLASSES = 24
const DISTANCE_WIDTH = 16

export type BiLstmWeights = Readonly<Record<Direction, LstmWeights>>
type ByRole = Readonly<Record<'dependent' | 'head', Layer>>

export interface Parameters {
  readonly words: Tensor
  readonly characters: Tensor
  readonly tagParts: Tensor
  readonly spelling: BiLstmWeights
  readonly layers: readonly BiLstmWeights[]
  readonly tagger: Readonly<Record<'hidden' | 'output', Layer>>
  readonly arcs: ByRole & Readonly<Record<'biaffine' | 'distances', Layer>>
  readonly classifiers: readonly (ByRole & { readonly distances: Tensor; readonly output: Layer })[]
}

/** Makes a table whose weights should start with the given standard deviation. */
type NewTable = (rows: number, columns: number, spread: number) => Tensor

/** Model files keep their tables in the order in which they are made here. */
function parametersOf({ vocabulary: data, classes, sizes }: Design, table: NewTable): Parameters {
  const vocabulary = new Vocabulary(data)
  const { state, hidden } = sizes
  const layer = (inputs: number, outputs: number, gain = 1): Layer => ({
    weights: table(inputs, outputs, gain / Math.sqrt(inputs)),
    bias: table(1, outputs, 0),
  })
  const biLstm = (inputs: number, size: number): BiLstmWeights => {
    const one = (): LstmWeights => ({
      input: layer(inputs, 4 * size),
      recurrent: table(size, 4 * size, 0.5 / Math.sqrt(size)),
    })
    return { forward: one(), backward: one() }
  }
  const byRole = (): ByRole => ({ dependent: layer(2 * state, hidden), head: layer(2 * state, hidden) })
  return {
    words: table(vocabulary.words.size + 1, sizes.word, 0),
    characters: table(vocabulary.characters.size + 1, sizes.character, 0.25),
    tagParts: table(vocabulary.tagParts.size + 1, sizes.tag, 0.1),
    spelling: biLstm(sizes.character, sizes.spelling),
    layers: Array.from({ length: sizes.layers }, (_, index) =>
      biLstm(index === 0 ? sizes.word + 2 * sizes.spelling + sizes.tag : 2 * state, state),
    ),
    tagger: { hidden: layer(2 * state, hidden), output: layer(hidden, vocabulary.tags.length, 0.1) },
    arcs: { ...byRole(), biaffine: layer(hidden, hidden, 0.1), distances: layer(hidden, DISTANCE_CLASSES, 0.1) },
    classifiers: classes.map(({ length }) => ({
      ...byRole(),
      distances: table(DISTANCE_CLASSES, DISTANCE_WIDTH, 0.25),
      output: layer(3 * hidden + DISTANCE_WIDTH, length, 0.1),
    })),
  }
}

/** Lays a design's tables out one after another in `values`, and their gradients alike. */
export function parametersIn(
  design: Design,
  values: Float32Array,
  gradients?: Float32Array,
  visit?: (table: Tensor, spread: number) => void,
): Parameters {
  let end = 0
  return parametersOf(design, (rows, columns, spread) => {
    const [start, stride] = [end, strideFor(columns)]
    end += rows * stride
    const within = (all: Float32Array): Matrix => ({ rows, columns, stride, values: all.subarray(start, end) })
    const table: Tensor = { ...within(values), gradient: gradients && within(gradients), isWeight: true }
    visit?.(table, spread)
    return table
  })
}

export function parameterCount(design: Design): number {
  let count = 0
  parametersIn(design, new Float32Array(0), undefined, ({ rows, stride }) => (count += rows * stride))
  return count
}

export function initialize(design: Design, values: Float32Array, random: Random): void {
  parametersIn(design, values, undefined, (table, spread) => {
    for (let row = 0; row < table.rows; row++)
      rowOf(table, row).forEach((_, column, own) => (own[column] = spread * Math.sqrt(12) * (random() - 0.5)))
  })
}

/** A byte for each weight, and a scale for each table. */
export function quantize(design: Design, values: Float32Array): NetworkData {
  const tables: NetworkData['tables'] = []
  parametersIn(design, values, undefined, (table) => tables.push({ weights: quantized(0, table.values) }))
  return { ...design, tables }
}

export function restore(data: NetworkData, values: Float32Array): Parameters {
  let count = 0
  return parametersIn(data, values, undefined, ({ values: floats }) => {
    const { values: bytes, scale } = data.tables[count++].weights
    for (let index = 0; index < floats.length; index++) floats[index] = bytes[index] * scale
  })
}
