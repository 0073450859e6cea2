import { z } from 'zod'

export const MODEL_KINDS = ['first-order'] as const
export type ModelKind = (typeof MODEL_KINDS)[number]

/** The English model that ships with Espalier. */
export const DEFAULT_MODEL = 'fast'

/** What scores are divided by to make their marginals true probabilities, when tags are given and when they are the model's own. */
const temperaturesSchema = z.object({ givenTags: z.number().positive(), ownTags: z.number().positive() })
export type Temperatures = z.infer<typeof temperaturesSchema>

/** What a model file says of itself. */
export const modelInfoSchema = z.object({
  kind: z.enum(MODEL_KINDS),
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
