import { z } from 'zod'
import type { PruningPass } from '#shared/decoding/trace.ts'
import { isBlank, TAG_COLUMNS, type Row } from '#shared/treebank/sentence.ts'
import type { Heads } from '#shared/treebank/tree.ts'
import type { ArcScores } from '#main/solvers/dependency/arc-scores.ts'
import type { HigherOrder } from '#main/solvers/dependency/problem.ts'
import { higherOrderDataSchema, HigherOrderScorer } from './higher-order/higher-order-scorer.ts'
import { ArcScorer, arcScorerDataSchema } from './parser/arc-scorer.ts'
import { labellerDataSchema, RelationLabeller } from './parser/relation-labeller.ts'
import { wordAtoms } from './parser/word-atoms.ts'
import { Segmenter, segmenterDataSchema } from './segmenter/segmenter.ts'
import { Lemmatizer, lemmatizerDataSchema } from './tagger/lemmatizer.ts'
import { Tagger, taggerDataSchema } from './tagger/tagger.ts'

export const pipelineDataSchema = z.object({
  segmenter: segmenterDataSchema,
  tagger: taggerDataSchema,
  lemmatizer: lemmatizerDataSchema,
  arcs: arcScorerDataSchema,
  labeller: labellerDataSchema,
  higher: higherOrderDataSchema.optional(),
})
export type PipelineData = z.infer<typeof pipelineDataSchema>

/** One sentence as the model sees it, ready for any decoder. */
export interface Analysis {
  /** The words with their tags and lemmas filled in. */
  readonly words: readonly Row[]
  /** First-order, whatever the model. */
  readonly scores: ArcScores
  /** What a higher-order model adds, and what its pruning kept. It is worked out only when asked for. */
  higherOrder(pinned: ArcScores): { higher: HigherOrder; passes: readonly PruningPass[] } | undefined
  /** The relation of each word in a tree. A head gets at most one dependent from each of the `unique` groups. */
  label(heads: Heads, unique?: readonly string[]): string[]
}

/** All the trained parts, from text to the scores of arcs. */
export class Pipeline {
  readonly segmenter: Segmenter
  readonly tagger: Tagger
  readonly labeller: RelationLabeller
  readonly #lemmatizer: Lemmatizer
  readonly #arcs: ArcScorer
  readonly #higher: HigherOrderScorer | undefined

  constructor(data: PipelineData) {
    this.segmenter = new Segmenter(data.segmenter)
    this.tagger = new Tagger(data.tagger)
    this.labeller = new RelationLabeller(data.labeller)
    this.#lemmatizer = new Lemmatizer(data.lemmatizer)
    this.#arcs = new ArcScorer(data.arcs)
    this.#higher = data.higher && new HigherOrderScorer(data.higher)
  }

  analyse(given: readonly Row[]): Analysis {
    const words = this.tag(given)
    const atoms = wordAtoms(words)
    const scores = this.#arcs.score(atoms)
    return {
      words,
      scores,
      higherOrder: (pinned) => this.#higher?.analyse(atoms, scores, pinned),
      label: (heads, unique) =>
        this.labeller.label(
          atoms,
          heads,
          unique?.length ? { unique, given: words.map(({ deprel }) => deprel) } : undefined,
        ),
    }
  }

  /** Fills in the tags and lemmas that the words lack. Beside a UPOS, blank FEATS mean that there are none. */
  tag(words: readonly Row[]): Row[] {
    const { hasUpos, hasXpos } = this.tagger.tagset
    const lacksTags = (word: Row): boolean => (hasUpos && isBlank(word.upos)) || (hasXpos && isBlank(word.xpos))
    const tags = words.some(lacksTags) ? this.tagger.tag(words) : []
    return words.map((word, index) => {
      const tagged = lacksTags(word) ? withBlanksFilled(word, { ...word, ...tags[index] }) : word
      return isBlank(tagged.lemma) ? { ...tagged, lemma: this.#lemmatizer.lemmaOf(tagged) } : tagged
    })
  }
}

function withBlanksFilled(word: Row, predicted: Row): Row {
  const [lemma, upos, xpos, feats] = TAG_COLUMNS.map((column) => (isBlank(word[column]) ? predicted : word)[column])
  return { ...word, lemma, upos, xpos, feats }
}
