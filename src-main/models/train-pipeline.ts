import { isBlank, withoutTags, wordsOf, type Row, type Sentence } from '#shared/treebank/sentence.ts'
import { headsOf, isRooted } from '#shared/treebank/tree.ts'
import { partOf } from './linear/epochs.ts'
import type { TrainingRun } from './linear/learner.ts'
import { seededRandom } from './linear/random.ts'
import { trainRelationLabeller } from './parser/relation-labeller.ts'
import { trainArcScorer } from './parser/train-arc-scorer.ts'
import { treeExample } from './parser/tree-example.ts'
import { MOST_WORDS } from './parse-sentence.ts'
import type { PipelineData } from './pipeline.ts'
import { trainSegmenter } from './segmenter/segmenter.ts'
import { Lemmatizer, trainLemmatizer } from './tagger/lemmatizer.ts'
import { Tagger } from './tagger/tagger.ts'
import { foldsOf, trainTagger } from './tagger/train-tagger.ts'

export type Progress = (fraction: number, stage: string) => void

const JACKKNIFE_FOLDS = 4
const JACKKNIFE_EPOCHS = 2

/** Whether a sentence can teach the parser: each of its words must reach the root. */
export function isTrainable(sentence: Sentence): boolean {
  const words = wordsOf(sentence)
  return words.length > 0 && words.length <= MOST_WORDS && isRooted(headsOf(words))
}

export function trainPipeline(
  train: readonly Sentence[],
  dev: readonly Sentence[],
  seed: number,
  progress: Progress,
): PipelineData {
  const trees = train.filter(isTrainable).map(wordsOf)
  const stage = (name: string, from: number, to: number): TrainingRun => ({
    random: seededRandom(seed),
    progress: (fraction) => progress(from + fraction * (to - from), name),
  })

  const segmenter = trainSegmenter(
    train.filter((sentence) => wordsOf(sentence).length > 0),
    stage('Tokenizer', 0, 0.1),
  )
  const tagger = trainTagger(taggedOnly(train.map(wordsOf)), stage('Tagger', 0.1, 0.28))
  const lemmatizer = trainLemmatizer(train.flatMap(wordsOf))
  const retagged = jackknifed(trees, stage('Tagger errors', 0.28, 0.48))
  const examples = trees.map((words, index) => treeExample(words, retagged[index]))
  const devExamples = dev.filter(isTrainable).map((sentence) => treeExample(wordsOf(sentence)))
  const arcs = trainArcScorer(examples, devExamples, stage('Parser', 0.48, 0.92))
  const labeller = trainRelationLabeller(examples, stage('Relations', 0.92, 1))
  return { segmenter, tagger, lemmatizer, arcs, labeller }
}

/** Leaves out sentences that nobody has tagged yet, unless the treebank has no tags at all. */
function taggedOnly(sentences: readonly Row[][]): readonly Row[][] {
  const tagged = sentences.filter(
    (words) => words.length > 0 && words.every(({ upos, xpos }) => !isBlank(upos) || !isBlank(xpos)),
  )
  return tagged.length > 0 ? tagged : sentences.filter((words) => words.length > 0)
}

/** Each sentence tagged by a tagger that never saw it, so that the parser learns which tags to distrust. */
function jackknifed(sentences: readonly Row[][], run: TrainingRun): (readonly Row[])[] {
  if (sentences.length < JACKKNIFE_FOLDS) return [...sentences]
  return foldsOf(sentences, JACKKNIFE_FOLDS).flatMap(({ heldOut, rest }, fold) => {
    const part = partOf(run, fold / JACKKNIFE_FOLDS, (fold + 1) / JACKKNIFE_FOLDS)
    const tagger = new Tagger(trainTagger(taggedOnly(rest), part, JACKKNIFE_EPOCHS))
    const lemmatizer = new Lemmatizer(trainLemmatizer(rest.flat()))
    return heldOut.map((words) =>
      tagger.tag(words.map(withoutTags)).map((tag, index) => {
        const word = { ...words[index], ...tag }
        return { ...word, lemma: lemmatizer.lemmaOf(word) }
      }),
    )
  })
}
