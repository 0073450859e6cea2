import type { Constraints, Pin, ShapeConstraints } from '#shared/decoding/constraints.ts'
import { isSolved, verdictOf, type Verdict } from '#shared/decoding/outcome.ts'
import { isBlank, mapWords, wordsOf, type Row, type Sentence } from '#shared/treebank/sentence.ts'
import { headCell, headsOf, NO_HEAD, type Heads } from '#shared/treebank/tree.ts'
import { pinnedScores, type HigherOrder, type TreeProblem, type TreeSolver } from '#main/solvers/dependency/problem.ts'
import { Deadline } from '#main/solvers/relaxation/limits.ts'
import type { Analysis, Pipeline } from './pipeline.ts'

/** Scoring is quadratic and the projective start cubic; a longer "sentence" is a fault in the input. */
export const MOST_WORDS = 1000

/** A sentence to parse. Whatever its words already have, in their tags, HEAD or DEPREL, is kept. */
export interface ParseRequest {
  readonly sentence: Sentence
  readonly forbidden?: readonly Pin[]
}

export interface DecodingSettings {
  readonly constraints: Constraints
  readonly seconds?: number
  /** The multipliers that this sentence's last solve left. */
  readonly memory?: HigherOrder['memory']
}

export interface ParsedSentence {
  /** Without a tree, its HEAD and DEPREL are as in the request. */
  readonly sentence: Sentence
  readonly hasTree: boolean
  readonly verdict: Verdict
}

/** By first-order scores alone. */
export function firstOrderProblem(
  { sentence, forbidden = [] }: ParseRequest,
  { scores }: Analysis,
  { maxBlockDegree, wellNested }: ShapeConstraints = {},
): TreeProblem {
  const required = headsOf(wordsOf(sentence)).flatMap((head, dependent): Pin[] =>
    head === NO_HEAD ? [] : [{ kind: 'required', head, dependent }],
  )
  return { scores, singleRoot: true, maxBlockDegree, wellNested, pins: [...required, ...forbidden] }
}

export function problemOf(
  request: ParseRequest,
  analysis: Analysis,
  { constraints, memory }: DecodingSettings,
): TreeProblem {
  const problem = firstOrderProblem(request, analysis, constraints)
  const higher = analysis.higherOrder(pinnedScores(problem))?.higher
  return { ...problem, higher: higher && { ...higher, memory } }
}

/** The words of an analysis with the arcs of a tree. A relation that was given stays. */
export function wordsInTree(analysis: Analysis, heads: Heads, { atMostOne }: Constraints): Row[] {
  const relations = analysis.label(heads, atMostOne)
  return analysis.words.map((word, index) => ({
    ...word,
    head: headCell(analysis.words, heads[index + 1]),
    deprel: isBlank(word.deprel) ? relations[index] : word.deprel,
  }))
}

export function parseSentence(
  pipeline: Pipeline,
  solve: TreeSolver,
  request: ParseRequest,
  settings: DecodingSettings,
): ParsedSentence {
  const started = performance.now()
  const given = wordsOf(request.sentence)
  if (given.length === 0 || given.length > MOST_WORDS) {
    const verdict: Verdict =
      given.length === 0
        ? { status: 'infeasible', reason: { cause: 'no-solution' }, iterations: 0, milliseconds: 0 }
        : { status: 'unknown', reason: { cause: 'too-long', limit: MOST_WORDS }, iterations: 0, milliseconds: 0 }
    return { sentence: request.sentence, hasTree: false, verdict }
  }
  const analysis = pipeline.analyse(given)
  const outcome = solve(problemOf(request, analysis, settings), { deadline: new Deadline(settings) })
  const heads = isSolved(outcome) ? outcome.structure : outcome.fallback
  const words = heads === undefined ? analysis.words : wordsInTree(analysis, heads, settings.constraints)
  const sentence = mapWords(request.sentence, (_, position) => words[position - 1])
  return { sentence, hasTree: heads !== undefined, verdict: verdictOf(outcome, performance.now() - started) }
}
