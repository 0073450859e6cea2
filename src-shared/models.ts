import { z } from 'zod'

export const MODEL_KINDS = ['first-order', 'second-order', 'third-order'] as const
export type ModelKind = (typeof MODEL_KINDS)[number]

/** What a non-projective higher-order model decodes in training. `both` is the mean of the other two models. */
export const TRAINING_RIVALS = ['both', 'automata', 'trees'] as const

/** Each kind in plain terms. */
export const KIND_NAMES: Record<ModelKind, string> = {
  'first-order': 'fast',
  'second-order': 'accurate',
  'third-order': 'accurate, slower',
}

/** The English models that ship with Espalier. */
export const BUNDLED_MODELS = ['fast', 'accurate']
export const DEFAULT_MODEL = 'fast'

/** What scores are divided by to make their marginals true probabilities, when tags are given and when they are the model's own. */
const temperaturesSchema = z.object({ givenTags: z.number().positive(), ownTags: z.number().positive() })
export type Temperatures = z.infer<typeof temperaturesSchema>

/** What a model file says of itself. */
export const modelInfoSchema = z.object({
  kind: z.enum(MODEL_KINDS),
  /** Whether it was trained for projective trees, and keeps to them. */
  projective: z.boolean().optional(),
  /** Identifies the weights, whatever the file is called. */
  digest: z.string(),
  trainedOn: z.object({ name: z.string(), sentences: z.int(), words: z.int() }),
  seed: z.number(),
  /** Whose data it learnt from, and on what terms. */
  credit: z.string().optional(),
  /** Percentages on the dev trees, with their tokens and predicted tags. */
  dev: z.object({ upos: z.number(), uas: z.number(), las: z.number() }).optional(),
  temperatures: temperaturesSchema.optional(),
})
export type ModelInfo = z.infer<typeof modelInfoSchema>
