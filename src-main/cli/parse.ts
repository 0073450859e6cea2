import { InvalidArgumentError, type Command } from 'commander'
import { MOST_UNIQUE_GROUPS, splitGroups } from '#shared/decoding/constraints.ts'
import { describeReason, type Verdict } from '#shared/decoding/outcome.ts'
import type { SolverName } from '#shared/decoding/solver-names.ts'
import { widened } from '#shared/formats/conllu-plus.ts'
import { isPhraseFormat } from '#shared/formats/phrases/phrase-files.ts'
import { TreebankWriter, type InputFormat, type TreebankFormat } from '#shared/formats/treebank-formats.ts'
import { DEFAULT_MODEL, givesPhrases, type Joint } from '#shared/models.ts'
import { withoutDerivation } from '#shared/phrases/spines.ts'
import { withAttribute } from '#shared/treebank/attributes.ts'
import type { ArcConfidence } from '#shared/treebank/review/confidence.ts'
import {
  BLANK,
  identifierOf,
  isBlank,
  mapWords,
  withoutTags,
  wordsOf,
  type Sentence,
} from '#shared/treebank/sentence.ts'
import { headsOf, NO_HEAD } from '#shared/treebank/tree.ts'
import { quoted } from '#shared/wording.ts'
import { nameOfInput } from '#main/io/input-lines.ts'
import { openInput } from '#main/io/input-sentences.ts'
import { withOutput, type Write } from '#main/io/output.ts'
import { mapInOrder, type TaskRunner } from '#main/jobs/task-runner.ts'
import { jointProblem, readModelInfo } from '#main/models/load-model.ts'
import type { ParsedSentence } from '#main/models/parse-sentence.ts'
import { segmentText } from '#main/services/segmenting.ts'
import { readGrammarText } from './analyses.ts'
import {
  encodingOption,
  fromOption,
  inputOf,
  outputOption,
  solverOption,
  timeLimitOption,
  toOption,
  warn,
  wholeNumber,
  type CommonOptions,
} from './options.ts'
import { withRunner } from './runner.ts'

interface ParseOptions extends CommonOptions {
  readonly model: string
  readonly keepTags?: true
  readonly pinHeads?: true
  readonly projective?: true
  readonly maxBlockDegree?: number
  readonly wellNested?: true
  readonly grammar?: string
  readonly jointTags?: true
  readonly tagWeight?: number
  readonly with?: string
  readonly withWeight?: number
  readonly atMostOne?: string[]
  readonly linePerSentence?: true
  readonly idPrefix?: string
  readonly confidence?: true
  readonly solver: SolverName
  readonly timeLimit: number
  readonly jobs: number
  readonly from?: InputFormat
  readonly to: TreebankFormat
  readonly report?: string
}

const BATCH_SIZE = 100
const STATUS_COMMENT = '# parse_status = '

export function defineParse(program: Command): void {
  program
    .command('parse')
    .description('parse text or CoNLL-U, with proof that each tree is the best that fits')
    .argument('[file]', 'default: standard input')
    .option('--model <model>', "a model file, or a bundled model's name", DEFAULT_MODEL)
    .option('--keep-tags', "keep the input's LEMMA, UPOS, XPOS and FEATS")
    .option('--pin-heads', "keep the input's HEAD and DEPREL where they are not _")
    .option('--projective', 'allow no crossing arcs')
    .option('--max-block-degree <k>', "allow at most k unbroken stretches in any word's yield", wholeNumber(1))
    .option('--well-nested', 'allow no two yields to interleave')
    .option(
      '--at-most-one <relations>',
      'give no head two dependents of one group, such as "nsubj|csubj,obj"',
      uniqueGroups,
    )
    .option(
      '--grammar <grammar>',
      'allow only the trees that this .ltag grammar, or the one in this LTAG model, derives',
    )
    .option('--joint-tags', 'choose the tags together with the tree')
    .option('--tag-weight <w>', "with --joint-tags: what the tagger's score counts for", positiveNumber)
    .option('--with <model>', 'for a PCFG: a model of dependencies that it must agree with on the arcs')
    .option('--with-weight <w>', "with --with: what that model's score counts for", positiveNumber)
    .option('--line-per-sentence', 'take each line of text as one sentence')
    .option('--id-prefix <text>', 'for text: put this before the number in each sent_id', oneWord)
    .option('--confidence', "write each head's probability in MISC, as Confidence=0.97")
    .addOption(solverOption())
    .addOption(timeLimitOption().default(10))
    .option('--jobs <n>', 'solver processes to use', wholeNumber(1, 64), 1)
    .option('--report <file>', 'write a line of JSON per sentence with its status, score and bound')
    .addOption(fromOption('text'))
    .addOption(toOption().default('conllu'))
    .addOption(encodingOption())
    .addOption(outputOption())
    .action(async (file: string | undefined, options: ParseOptions, command: Command) => {
      if (!givesPhrases(readModelInfo(options.model).kind) && isPhraseFormat(options.to))
        command.error(`error: --to ${options.to} needs a spinal model or a PCFG, which ${options.model} is not`, {
          exitCode: 2,
        })
      const problem = jointProblem(options.model, jointOf(options))
      if (problem) command.error(`error: ${problem}`, { exitCode: 2 })
      const run = (report?: Write): Promise<void> =>
        withOutput(options.output, (write) =>
          withRunner(options.jobs > 1 ? options.jobs : 0, (runner) => parse(file, options, runner, write, report)),
        )
      await (options.report === undefined ? run() : withOutput(options.report, run))
    })
}

function jointOf(options: ParseOptions): Joint {
  return { tags: options.jointTags, tagWeight: options.tagWeight, model: options.with, modelWeight: options.withWeight }
}

function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text)
  throw new InvalidArgumentError('Give a number above 0.')
}

function oneWord(text: string): string {
  if (/\s/.test(text)) throw new InvalidArgumentError('An id has no white space.')
  return text
}

function uniqueGroups(text: string): string[] {
  const groups = splitGroups(text)
  if (groups.length > MOST_UNIQUE_GROUPS) throw new InvalidArgumentError(`Give at most ${MOST_UNIQUE_GROUPS} groups.`)
  return groups
}

async function parse(
  file: string | undefined,
  options: ParseOptions,
  runner: TaskRunner,
  write: Write,
  report?: Write,
): Promise<void> {
  const { model, solver, timeLimit, wellNested, idPrefix, linePerSentence = false } = options
  const constraints = {
    maxBlockDegree: options.projective ? 1 : options.maxBlockDegree,
    wellNested,
    atMostOne: options.atMostOne,
  }
  const grammar =
    options.grammar === undefined ? undefined : { name: options.grammar, text: await readGrammarText(options.grammar) }
  const settings = { model, solver, constraints, grammar, joint: jointOf(options), seconds: timeLimit }
  const input = inputOf(file, options)
  const opened = await openInput(input, options.from)
  const batches =
    opened.format === 'text'
      ? segmentText(opened.lines, runner, { model, linePerSentence, idPrefix })
      : opened.sentences
  const results = mapInOrder(inSmallBatches(batches), runner.size === 1 ? 1 : 2 * runner.size, async (given) => {
    const requests = given.map((sentence) => ({ sentence: requestFor(sentence, options) }))
    const parsed = await runner.run('parse', { settings, requests })
    if (!options.confidence) return { given, parsed }
    const trees = requests.map((request, index) => ({ ...request, heads: headsOf(wordsOf(parsed[index].sentence)) }))
    const weighed = await runner.run('weigh', { model, requests: trees })
    return { given, parsed: parsed.map((result, index) => withConfidence(result, weighed[index])) }
  })

  const writer = new TreebankWriter(options.to)
  let count = 0
  for await (const { given, parsed } of results) {
    const ids = given.map((sentence) => identifierOf(sentence, ++count))
    const finished = parsed.map((result, index) =>
      finish(given[index], result, options, (cause) => warn(`${nameOfInput(input)}: sentence ${ids[index]}: ${cause}`)),
    )
    await write(finished.map((sentence) => writer.format(widened(sentence))).join(''))
    await report?.(parsed.map(({ verdict }, index) => reportLine(ids[index], verdict)).join(''))
  }
  await write(writer.end())
  if (opened.format !== 'text') writer.reportLosses(warn)
}

async function* inSmallBatches(batches: AsyncIterable<Sentence[]>): AsyncGenerator<Sentence[]> {
  for await (const batch of batches) {
    for (let start = 0; start < batch.length; start += BATCH_SIZE) yield batch.slice(start, start + BATCH_SIZE)
  }
}

/** The parser keeps whatever it is given, so it is given only what the options say to keep. */
function requestFor(sentence: Sentence, { keepTags, pinHeads }: ParseOptions): Sentence {
  return mapWords(sentence, (word) => {
    const tagged = keepTags ? word : withoutTags(word)
    return pinHeads ? tagged : withoutDerivation(tagged)
  })
}

function finish(
  given: Sentence,
  { sentence, verdict }: ParsedSentence,
  options: ParseOptions,
  complain: (cause: string) => void,
): Sentence {
  const words = wordsOf(given)
  if (options.pinHeads) {
    const heads = headsOf(words)
    const lost = words.find((word, index) => !isBlank(word.head) && heads[index + 1] === NO_HEAD)
    if (lost)
      complain(`the head ${quoted(lost.head)} of word ${lost.id} is no word of the sentence, so it is not pinned`)
  }
  const result = mapWords(sentence, (word, position) => {
    const { lemma, upos, xpos, feats } = words[position - 1]
    return options.keepTags && upos !== BLANK ? { ...word, lemma, upos, xpos, feats } : word
  })
  const comments = result.comments.filter((comment) => !comment.startsWith(STATUS_COMMENT))
  if (!('reason' in verdict) || words.length === 0) return { ...result, comments }
  const cause = describeReason(verdict.reason)
  complain(cause)
  return { ...result, comments: [...comments, `${STATUS_COMMENT}${verdict.status}: ${cause}`] }
}

function withConfidence(parsed: ParsedSentence, arcs: readonly (ArcConfidence | null)[]): ParsedSentence {
  const sentence = mapWords(parsed.sentence, (word, position) => ({
    ...word,
    misc: withAttribute(word.misc, 'Confidence', arcs[position - 1]?.probability.toFixed(3)),
  }))
  return { ...parsed, sentence }
}

function reportLine(id: string, verdict: Verdict): string {
  const { status, iterations, milliseconds } = verdict
  const proof =
    'reason' in verdict ? { score: null, bound: null, pruned: false, reason: describeReason(verdict.reason) } : verdict
  return `${JSON.stringify({ id, status, ...proof, iterations, milliseconds })}\n`
}
