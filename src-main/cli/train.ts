import { basename } from 'node:path'
import { Option, type Command } from 'commander'
import { MODEL_KINDS, TRAINING_RIVALS, type ModelKind } from '#shared/models.ts'
import { nameOfInput } from '#main/io/input-lines.ts'
import { readAllSentences } from '#main/io/input-sentences.ts'
import { withOutput } from '#main/io/output.ts'
import { decodeModelInfo } from '#main/models/model-file.ts'
import type { Progress } from '#main/models/train-pipeline.ts'
import { encodingOption, fromOption, inputOf, warn, wholeNumber, type TreebankOptions } from './options.ts'
import { withRunner } from './runner.ts'

interface TrainOptions extends TreebankOptions {
  readonly output: string
  readonly dev?: string
  readonly seed: number
  readonly credit?: string
  readonly kind: ModelKind
  readonly projective?: true
  readonly trainOn?: (typeof TRAINING_RIVALS)[number]
}

export function defineTrain(program: Command): void {
  program
    .command('train')
    .description('train a tokenizer, tagger, lemmatizer and parser from a treebank')
    .argument('[file]', 'default: standard input')
    .requiredOption('-o, --output <model>', 'the model file to write')
    .option('--dev <file>', 'held-out trees, to choose the best epoch and report scores')
    .addOption(new Option('--kind <kind>', 'the kind of parser').choices(MODEL_KINDS).default(MODEL_KINDS[0]))
    .option('--projective', 'for a higher-order kind: keep to projective trees, and prune by a vine cascade')
    .addOption(
      new Option(
        '--train-on <rival>',
        'for a higher-order kind: head automata alone, whole trees, or by default the mean of both',
      )
        .choices(TRAINING_RIVALS)
        .conflicts('projective'),
    )
    .option('--seed <n>', 'the same seed gives the same model', wholeNumber(0, 2 ** 31 - 1), 1)
    .option('--credit <text>', "the data's authors and licence, kept in the model")
    .addOption(fromOption())
    .addOption(encodingOption())
    .action(train)
}

async function train(file: string | undefined, options: TrainOptions): Promise<void> {
  const { kind, projective, trainOn } = options
  if (kind === 'first-order' && (projective ?? trainOn))
    warn(
      '--projective and --train-on are for the higher-order kinds; a first-order model takes --projective when it parses',
    )
  const input = inputOf(file, options)
  const order = {
    name: basename(nameOfInput(input)),
    train: await readAllSentences(input, options.from),
    dev: options.dev === undefined ? [] : await readAllSentences(inputOf(options.dev, options), options.from),
    seed: options.seed,
    credit: options.credit,
    kind,
    projective,
    trainOn,
  }
  // The output is opened first, so that a bad path fails now and not after minutes of training.
  const bytes = await withOutput(options.output, (write) =>
    withRunner(1, async (runner) => {
      const trained = await runner.run('train', order, { progress: progressLines() })
      trained.warnings.forEach(warn)
      await write(trained.bytes)
      return Buffer.from(trained.bytes)
    }),
  )
  const { dev } = decodeModelInfo(bytes, options.output)
  const scores =
    dev === undefined ? '' : `; on dev, with predicted tags: UPOS ${dev.upos}, UAS ${dev.uas}, LAS ${dev.las}`
  console.error(`Wrote ${options.output} (${(bytes.length / 1e6).toFixed(1)} MB)${scores}`)
}

/** A line for each stage and each tenth of the work, which reads as well in a log as in a terminal. */
function progressLines(): Progress {
  let last = ''
  return (fraction, stage) => {
    const mark = `${stage} ${Math.floor(fraction * 10)}`
    if (mark !== last) console.error(`${String(Math.floor(fraction * 100)).padStart(3)}%  ${stage}`)
    last = mark
  }
}
