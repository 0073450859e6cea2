import type { Command } from 'commander'
import { UserError } from '#shared/errors.ts'
import { evaluate, METRIC_NAMES, type Metric, type Score } from '#shared/treebank/evaluation/metrics.ts'
import { readAllSentences } from '#main/io/input-sentences.ts'
import { withOutput } from '#main/io/output.ts'
import { encodingOption, fromOption, inputOf, outputOption, type TreebankOptions } from './options.ts'
import { formatTable } from './table.ts'

export function defineEval(program: Command): void {
  program
    .command('eval')
    .description('score trees against gold ones by the CoNLL 2018 metrics')
    .argument('<gold>')
    .argument('[system]', 'default: standard input')
    .option('--json', 'write the F1 percentages as one JSON object')
    .addOption(fromOption())
    .addOption(encodingOption())
    .addOption(outputOption())
    .action(score)
}

async function score(
  goldFile: string,
  systemFile: string | undefined,
  options: TreebankOptions & { json?: true },
): Promise<void> {
  const gold = await readAllSentences(inputOf(goldFile, options), options.from)
  const system = await readAllSentences(inputOf(systemFile, options), options.from)
  let scores: [Metric, Score][]
  try {
    scores = Object.entries(evaluate(gold, system)) as [Metric, Score][]
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${systemFile ?? '<stdin>'}: ${error.message}`) : error
  }
  const json = Object.fromEntries(scores.map(([metric, { f1 }]) => [metric, Number(f1.toFixed(2))]))
  const rows = scores.map(([metric, { precision, recall, f1, alignedAccuracy }]) => [
    METRIC_NAMES[metric],
    ...[precision, recall, f1, alignedAccuracy].map((value) => value?.toFixed(2) ?? ''),
  ])
  const table = formatTable([['Metric', 'Precision', 'Recall', 'F1', 'Aligned'], ...rows])
  await withOutput(options.output, (write) => write(options.json ? `${JSON.stringify(json)}\n` : table))
}
